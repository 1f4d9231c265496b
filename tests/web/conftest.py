import re
import subprocess
import sys
from contextlib import contextmanager

import pytest
from fastapi.testclient import TestClient

from pipeline.web.app import create_app


@pytest.fixture(scope="session")
def client_for():
    return lambda path: TestClient(create_app(path), base_url="http://localhost")


@pytest.fixture(scope="session")
def client(client_for, warehouse):
    return client_for(warehouse)


@pytest.fixture(scope="session")
def serve():
    """Runs the real command on a free port, and gives its address."""

    @contextmanager
    def serving(path):
        arguments = ["serve", "--port", "0", "--warehouse", path]
        command = [sys.executable, "-c", "from pipeline.cli.main import run; run()", *arguments]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
            try:
                yield next(found[0] for line in server.stderr if (found := re.search(r"http://127.0.0.1:\d+", line)))
            finally:
                server.terminate()

    return serving
