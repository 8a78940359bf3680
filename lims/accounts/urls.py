from django.contrib.auth.views import LogoutView
from django.urls import path

from lims.accounts import views

urlpatterns = [
    path("setup/", views.setup, name="setup"),
    path("login/", views.SignIn.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("account/", views.account, name="account"),
    path("account/authenticator/", views.authenticator, name="authenticator"),
    path("account/sign-out/", views.sign_out_elsewhere, name="sign-out-elsewhere"),
    path("password/", views.forgot_password, name="forgot-password"),
    path("password/<int:pk>/<slug:token>/", views.reset_password, name="reset-password"),
]
