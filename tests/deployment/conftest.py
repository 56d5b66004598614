import os
import secrets
from urllib.parse import urlsplit

import psycopg
import pytest


@pytest.fixture
def postgres_url():
    """A new, empty database on the server that DATABASE_URL names."""
    url = os.environ.get("DATABASE_URL")
    if not url:
        pytest.skip("DATABASE_URL names no PostgreSQL server.")
    name = f"fitsite_{secrets.token_hex(4)}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        yield urlsplit(url)._replace(path=f"/{name}").geturl()
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
