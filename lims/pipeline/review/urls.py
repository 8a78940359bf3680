from django.urls import path

from lims.pipeline.review import views

urlpatterns = [path("integrations/<int:pk>/live/", views.live_preview, name="integration-live")]
