from django.urls import path

from lims.integrations.agents import api

api_urlpatterns = [
    path("instruments/<str:code>/heartbeat/", api.HeartbeatView.as_view(), name="instrument-heartbeat"),
    path("instruments/<str:code>/live/", api.LiveView.as_view(), name="instrument-live"),
]
