from django.urls import path

from lims.competence import api, views

urlpatterns = [path("competence/", views.competence_page, name="competence")]
api_urlpatterns = [path("competence/", api.CompetenceView.as_view(), name="competence")]
