from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from calculator.models import TablesVersion


@require_safe
@never_cache
def check(request: HttpRequest) -> JsonResponse:
    """For a monitor or a load balancer: the worker answers, and the database holds the tables."""
    try:
        ready = TablesVersion.objects.exists()
    except Error:
        ready = False
    return JsonResponse({"status": "ok" if ready else "no database"}, status=200 if ready else 503)
