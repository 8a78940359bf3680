"""Running jobs: in Celery workers, or in threads of the web server."""
