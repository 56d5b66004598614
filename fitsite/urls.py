from django.contrib import admin
from django.urls import include, path

from calculator.views.instructor import accounts

urlpatterns = [
    path("admin/login/", accounts.SignIn.as_view()),
    path("admin/", admin.site.urls),
    path("", include("calculator.views.urls")),
]
handler400 = "calculator.views.refusals.bad_request"
handler403 = "calculator.views.refusals.forbidden"
handler404 = "calculator.views.refusals.not_found"
