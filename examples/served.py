"""Serve a component from another process with grpc4bmi, and reach it from the coupler.

python examples/served.py Nemuro 50051 &
BMI_PORT=50051 bmi-copepod run examples/served.yaml
"""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

import grpc
from grpc4bmi.bmi_grpc_client import BmiClient
from grpc4bmi.bmi_grpc_server import BmiServer
from grpc4bmi.bmi_pb2_grpc import add_BmiServiceServicer_to_server

import bmi_copepod

HOST = "127.0.0.1"  # grpc4bmi has no authentication, and its own server listens everywhere
PATIENCE = 10  # s


class Remote(BmiClient):
    """The coupler passes no arguments, so this class gives them."""

    def __init__(self) -> None:
        self.stub = None  # BmiClient deletes it, even if connecting fails
        address = f"{HOST}:{os.environ['BMI_PORT']}"
        super().__init__(grpc.insecure_channel(address), timeout=PATIENCE)


def serve(model: str, port: str) -> None:
    """Port 0 takes a free one."""
    server = grpc.server(ThreadPoolExecutor(1))
    add_BmiServiceServicer_to_server(BmiServer(getattr(bmi_copepod, model)()), server)
    bound = server.add_insecure_port(f"{HOST}:{port}")
    server.start()
    print(f"Serving {model} on {HOST}:{bound}", flush=True)
    server.wait_for_termination()


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    serve(*sys.argv[1:])
