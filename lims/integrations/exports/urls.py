from django.urls import path

from lims.integrations.exports import api, views

urlpatterns = [path("results-table/", views.results_table_page, name="results-table")]
api_urlpatterns = [path("results-table/", api.ResultsTableView.as_view(), name="results-table")]
