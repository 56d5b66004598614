from django.urls import include, path

urlpatterns = [path("", include("calculator.views.urls"))]
