"""The real server on loopback: a classroom's load, memory over many requests, the start, and the limits."""

import asyncio
import io
import re
import resource
import shutil
import tempfile
import time
import zipfile
from collections import Counter
from contextlib import contextmanager
from itertools import islice
from random import Random
from statistics import quantiles

import psutil

from tests.server import Server, Visitor, wait_until
from tests.support import builder_form

from . import requests

_PAUSE_SECONDS = 2


@contextmanager
def _serving(folder, workers):
    with tempfile.TemporaryDirectory() as scratch:
        server = Server(shutil.copytree(folder, f"{scratch}/data")).start(workers)
        try:
            yield server
        finally:
            server.kill()


async def _get(connection, address):
    reader, writer = connection
    writer.write(
        f"GET {address} HTTP/1.1\r\nHost: localhost\r\nHX-Request: true\r\nAccept-Encoding: gzip\r\n\r\n".encode()
    )
    head = await reader.readuntil(b"\r\n\r\n")
    await reader.readexactly(int(re.search(rb"(?i)content-length: (\d+)", head)[1]))
    return int(head[9:12])


async def _flat_out(server, seconds):
    """Replies a second, when each of a few connections asks again as soon as it is answered."""
    end = time.monotonic() + seconds

    async def ask(number):
        connection, count = await asyncio.open_connection("127.0.0.1", server.port), 0
        addresses = requests.addresses(requests.CLASSROOM, number)
        while time.monotonic() < end:
            count += await _get(connection, next(addresses)) == 200
        connection[1].close()
        return count

    return sum(await asyncio.gather(*map(ask, range(32)))) / seconds


async def _lesson(server, rate, seconds):
    """Each reply's status and wait. There are as many students as make that rate."""
    began, results = time.monotonic() + 1, []

    async def student(number):
        """The wait is counted from when the request was due, so a slow reply cannot hide the next one's delay."""
        due = began + Random(number).uniform(0, _PAUSE_SECONDS)
        await asyncio.sleep(due - 1 - time.monotonic())
        connection = await asyncio.open_connection("127.0.0.1", server.port)
        for address in islice(requests.addresses(requests.CLASSROOM, f"{rate} {number}"), seconds // _PAUSE_SECONDS):
            await asyncio.sleep(due - time.monotonic())
            results.append((await _get(connection, address), time.monotonic() - due))
            due += _PAUSE_SECONDS
        connection[1].close()

    await asyncio.gather(*map(student, range(round(rate * _PAUSE_SECONDS))))
    return results


def _figures(results):
    """How many were refused, how many failed, and the wait in ms that 95 % stayed within."""
    statuses = Counter(status for status, _ in results)
    cut = quantiles([1000 * wait for _, wait in results], n=20)[-1]
    return statuses[503], len(results) - statuses[200] - statuses[503], cut


def classroom(folder):
    _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most_files, 65_536), most_files))
    with _serving(folder, None) as server:
        instructor = Visitor(server).create_first_account()
        asyncio.run(_flat_out(server, 3))
        capacity = asyncio.run(_flat_out(server, 10))
        yield f"capacity {capacity:.0f} replies a second", True

        form = builder_form("fit", "limit-temperature", "press-fit", do="save", count="200")
        sheet = instructor.post("/sheets/new/", form).url
        usual = asyncio.run(_lesson(server, 0.6 * capacity, 30))
        instructor.wait_for_files(sheet)
        built = wait_until(lambda: re.search(r"variants in ([\d.]+) s", server.log))[1]
        refused, failed, cut = _figures(usual)
        figure = f"at 60 %: {len(usual)} requests, {refused} refused, {failed} failed (none); 95 % in {cut:.0f} ms"
        yield f"{figure}; a sheet took {built} s meanwhile", refused == failed == 0

        overload = asyncio.run(_lesson(server, 3 * capacity, 20))
        after = asyncio.run(_lesson(server, 0.6 * capacity, 6))
        refused, failed, cut = _figures(overload)
        figure = f"at 300 %: {len(overload)} requests, {refused} refused, {failed} failed; 95 % in {cut:.0f} ms"
        yield f"{figure} (under 2000)", failed == 0 and cut < 2000
        refused, failed, cut = _figures(after)
        yield (
            f"at 60 % a second later: {refused} refused, {failed} failed (none); 95 % in {cut:.0f} ms",
            refused == failed == 0,
        )


def _worker(server):
    return max(server.process.children(), key=lambda child: child.memory_info().rss)


def memory(folder):
    with _serving(folder, 1) as server:
        addresses, readings = requests.addresses(requests.CLASSROOM), []

        async def share(count):
            connection = await asyncio.open_connection("127.0.0.1", server.port)
            for address in islice(addresses, count):
                assert await _get(connection, address) == 200
            connection[1].close()

        async def ten_thousand():
            # As many as may wait, or a thread that starts late would pass for a leak.
            await asyncio.gather(*(share(250) for _ in range(40)))

        for _ in range(5):
            asyncio.run(ten_thousand())
            readings.append(_worker(server).memory_info().rss >> 20)
    yield (
        f"MB after each 10,000 different requests: {readings} (under 200, flat)",
        readings[-1] < min(200, readings[0] + 5),
    )


def start(folder):
    server, began = Server(folder), time.perf_counter()
    try:
        assert Visitor(server.start(None)).get("/fit/").status == 200
        seconds = time.perf_counter() - began
    finally:
        server.kill()
    yield f"a second start serves a solution after {seconds:.1f} s", True


def _upload(visitor, content):
    token = next(cookie.value for cookie in visitor.cookies if cookie.name == "fitsite_csrf")
    fields = builder_form("fit", csrfmiddlewaretoken=token).items()
    parts = "".join(f'--b\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n{text}\r\n' for name, text in fields)
    head = f'{parts}--b\r\nContent-Disposition: form-data; name="roster-file"; filename="list"\r\n\r\n'
    return visitor.get(
        "/sheets/new/", head.encode() + content + b"\r\n--b--\r\n", {"Content-Type": "multipart/form-data; boundary=b"}
    )


def limits(folder):
    """Each limit is passed, by far, on a worker that may take only 100 MB more and must answer within 5 s."""
    bomb = io.BytesIO()
    with (
        zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/sharedStrings.xml", "w") as member,
    ):
        for _ in range(1000):
            member.write(b" " * (1 << 20))
    own = folder / "limits"  # The other benchmarks have made the first account.
    own.mkdir()
    with _serving(own, 1) as server:
        visitor, worker = Visitor(server).create_first_account(), _worker(server)
        cap = worker.memory_info().data + (100 << 20) + 12 * (8 << 20)  # Each new thread's stack counts too.
        worker.rlimit(psutil.RLIMIT_DATA, (cap, cap))
        attempts = {
            "at most 80 characters": lambda: visitor.get("/fit/?fit=" + "3" * 15_000),
            "at most 16000 characters": lambda: visitor.get("/fit/?fit=" + "3" * 60_000),
            "At most 12 fits": lambda: visitor.get("/fit/?fit=" + "30H7%3B" * 2000),
            "at most 20 links": lambda: visitor.get("/dimension-chain/?links=" + "1%3B" * 3000),
            "too many fields": lambda: visitor.get("/fit/?" + "a&" * 7000),
            "less than or equal to 1000": lambda: visitor.post(
                "/sheets/new/", builder_form("fit", do="save", count="9999999")
            ),
            "at most 1000 students": lambda: _upload(visitor, b"Ivo\n" * 500_000),
            "no names": lambda: _upload(visitor, b";\n" * 1_000_000),
            "at most 2 MB": lambda: _upload(visitor, b"x" * (9 << 20)),
            "unpacks to more than": lambda: _upload(visitor, bomb.getvalue()),
            "Widen them": lambda: visitor.post(
                "/sheets/new/", builder_form("press-fit", **{"t0-fixed": "hub_material=steel"})
            ),
        }
        slowest = 0
        for message, attempt in attempts.items():
            began = time.perf_counter()
            assert message in attempt().text, message
            slowest = max(slowest, time.perf_counter() - began)
        assert worker.is_running()
    yield (
        f"{len(attempts)} requests past a limit were refused in words, the slowest in {slowest:.2f} s (under 5)",
        slowest < 5,
    )
