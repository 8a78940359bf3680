from django.urls import path

from lims.bench import views

urlpatterns = [path("worksheets/<int:pk>/live/", views.live_results, name="worksheet-live")]
