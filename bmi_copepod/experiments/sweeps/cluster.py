"""Dask: reach or start a cluster, and keep its workers fed."""

import logging
import multiprocessing
import signal
import threading
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib import import_module
from itertools import islice
from typing import Any, TypeVar
from uuid import uuid4

from bmi_copepod.core.errors import InputError, RunError, first_line

Item = TypeVar("Item")

HOST = "127.0.0.1"  # a scheduler runs whatever it is sent, so a local one takes no other callers
_PATIENCE = 10  # s
_QUEUED = 4  # for each thread; more would only fill the memory
_FEWEST_QUEUED = 16


def needing(module: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise InputError(
            f"this needs {module.partition('.')[0]}; install it with the extra 'sweep': "
            'pip install ".[sweep]"'
        ) from None


@contextmanager
def connected(scheduler: Any, workers: int | None) -> Iterator[Any]:
    """A client. `scheduler` is None for a local cluster, or an address, a cluster or a client."""
    distributed = needing("distributed")
    if isinstance(scheduler, distributed.Client):
        yield scheduler
    elif scheduler is not None:
        try:
            client = distributed.Client(scheduler, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(
                f"cannot reach {scheduler} ({first_line(error)}); check that it runs there",
                key="scheduler",
            ) from None
        with _silenced(), client:
            yield client
    else:
        with (
            _local(distributed, workers) as cluster,
            distributed.Client(cluster, set_as_default=False) as client,
        ):
            yield client


@contextmanager
def _silenced() -> Iterator[None]:
    """A client logs tracebacks as it loses its scheduler, which gets a message of its own."""
    log = logging.getLogger("distributed.client")
    level = log.level
    log.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        log.setLevel(level)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Processes that start meanwhile stay so, and leave it to the driver to end them."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _local(distributed: Any, workers: int | None) -> Any:
    if getattr(multiprocessing.current_process(), "_inheriting", False):
        raise SystemExit(  # this is a worker, which has imported the user's script
            "Error: each worker imports your script; call sweep() under "
            "'if __name__ == \"__main__\":'"
        )
    try:
        with _deaf_to_ctrl_c():
            return distributed.LocalCluster(
                n_workers=workers or needing("dask.system").CPU_COUNT,
                threads_per_worker=1,
                memory_limit=0,  # Dask would pause a large member for ever
                host=HOST,
                dashboard_address=f"{HOST}:0",
                worker_dashboard_address=f"{HOST}:0",
                scheduler_kwargs={"dashboard": False},
                silence_logs=logging.CRITICAL,
            )
    except RuntimeError as error:
        raise RunError(f"the workers did not start ({first_line(error)})") from None


def as_they_finish(
    client: Any, items: Iterator[Item], task: Callable[[Item], tuple[Any, ...]]
) -> Generator[tuple[Item, Any]]:
    """Each item with its result, or with Dask's error. `task` gives a function and its arguments.

    Dask runs a task again if its worker dies. It blames whatever waited at that worker too, so
    those that it gives up on get a last try, alone.
    """
    distributed, suspects = needing("distributed"), []
    for item, result in _run(client, items, task, None):
        if isinstance(result, distributed.KilledWorker):
            suspects.append(item)
        else:
            yield item, result
    yield from _run(client, iter(suspects), task, 1)


def _run(
    client: Any, items: Iterator[Item], task: Callable[[Item], tuple[Any, ...]], most: int | None
) -> Iterator[tuple[Item, Any]]:
    finished = needing("distributed").as_completed(loop=client.loop)
    running: dict[Any, Item] = {}

    def top_up() -> None:
        room = most or max(_FEWEST_QUEUED, _QUEUED * sum(client.nthreads().values()))
        for item in islice(items, max(room - len(running), 0)):
            future = client.submit(*task(item), key=f"member-{uuid4().hex}")
            running[future] = item
            finished.add(future)

    try:
        top_up()
        for future in finished:
            result = future.exception() or future.result()
            item = running.pop(future)
            future.release()
            top_up()
            yield item, result
    except (CancelledError, OSError, needing("distributed.client").ClosedClientError) as error:
        raise RunError(f"the scheduler is lost ({first_line(error)})") from None
    finally:
        for future in running:
            future.release()
