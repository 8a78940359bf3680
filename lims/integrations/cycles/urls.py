from django.urls import path

from lims.integrations.cycles import views

urlpatterns = [path("sampling-points/<int:pk>/on-line/", views.cycles_page, name="cycles-trend")]
