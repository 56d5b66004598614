from django.urls import path

from calculator.problems import all_problems

from . import api, figures, home, practice, problem, tables

urlpatterns = [
    path("", home.page, name="home"),
    path("tables/", tables.page, name="tables"),
]
for name, each in all_problems().items():
    urlpatterns += [
        path(f"{name}/", problem.page, {"problem": each}, name=name),
        path(f"{name}/practice/", practice.new_variant, {"problem": each}, name=f"{name}-practice"),
        path(f"{name}/<slug:figure>.<slug:extension>", figures.image, {"problem": each}),
        path(f"api/v1/{name}/", api.solution, {"problem": each}, name=f"{name}-json"),
    ]
