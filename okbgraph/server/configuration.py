"""Neo4j's ports, settings and Java options."""

import random
import socket
import sys

from okbgraph.core.errors import StoreError
from okbgraph.server.browser import browser_settings
from okbgraph.server.folder import StoreFolder, read_record, write_atomically, write_record
from okbgraph.server.process import HOST
from okbgraph.server.settings import Settings

# Clear of Neo4j's usual ports, and below those that systems give to outgoing connections.
_PORTS = range(20_000, 32_000)

_FIXED = {
    "server.default_listen_address": HOST,
    "server.default_advertised_address": HOST,
    "server.directories.import": "import",
    "dbms.usage_report.enabled": "false",
    "client.allow_telemetry": "false",
    "server.bolt.telemetry.enabled": "false",
    # A checkpoint by volume bounds both the transaction logs and the recovery after a crash.
    "db.checkpoint": "volume",
    "db.checkpoint.interval.volume": "512m",
    "db.tx_log.rotation.retention_policy": "keep_none",
    "db.tx_log.rotation.size": "64m",
    "db.tx_log.preallocate": "false",
    # Or a query is planned again for each order of magnitude of its lists, and planning is most of a small ingest.
    "internal.cypher.use_parameter_size": "false",
    # Takes ten seconds off every stop.
    "internal.dbms.bolt.netty_server_shutdown_quiet_period": "0",
}


def choose_ports(folder: StoreFolder) -> tuple[int, int]:
    """The Bolt and HTTP ports: the store's last ones where they are free."""
    last = read_record(folder.ports)
    ports: dict[str, int] = {}
    for name in ("bolt", "http"):
        wanted = [last.get(name), *random.SystemRandom().sample(_PORTS, 100)]
        free = (port for port in wanted if isinstance(port, int) and port not in ports.values() and _is_free(port))
        if (port := next(free, None)) is None:
            raise StoreError(f"Found no port on {HOST} that Neo4j may listen on. Use your own Neo4j with --uri.")
        ports[name] = port
    write_record(folder.ports, ports)
    return ports["bolt"], ports["http"]


def write_configuration(folder: StoreFolder, settings: Settings, bolt_port: int, http_port: int) -> None:
    values = _FIXED | browser_settings(bolt_port, http_port) | {"server.memory.pagecache.size": settings.page_cache}
    for connector, port in (("bolt", bolt_port), ("http", http_port)):
        for address in ("listen_address", "advertised_address"):
            values[f"server.{connector}.{address}"] = f"{HOST}:{port}"
    lines = ["# Written anew at every start.", *(f"{name}={value}" for name, value in values.items())]
    write_atomically(folder.home / "conf" / "neo4j.conf", "\n".join(lines) + "\n")


def java_options(settings: Settings) -> list[str]:
    # A small heap means short jobs, which end before Java's optimizing compiler has earned its minute of CPU.
    is_small = settings.heap.endswith("m") and int(settings.heap[:-1]) < 1024
    return [
        *(["-XX:TieredStopAtLevel=1"] if is_small else []),
        f"-Xmx{settings.heap}",
        "-Xms256m",
        # Optimizing Neo4j's deep call chains in full takes a core for a minute, while the queries wait in slow code.
        *("-XX:MaxInlineLevel=6", "-XX:FreqInlineSize=100", "-XX:InlineSmallCode=800", "-XX:LoopOptsCount=5"),
        # Only what runs for every row is worth optimizing. Java's own thresholds take in the query planner too.
        # Higher ones than these leave the first 30,000 triples of a load in slow code.
        *("-XX:Tier4InvocationThreshold=30000", "-XX:Tier4MinInvocationThreshold=4000"),
        *("-XX:Tier4CompileThreshold=80000", "-XX:Tier4BackEdgeThreshold=200000"),
        "-XX:+ExitOnOutOfMemoryError",
        # Under bulk writes it takes less time and memory than G1. The idle stop gives the memory back.
        "-XX:+UseParallelGC",
        "-XX:MetaspaceSize=256m",  # Or loading classes sets off full collections during the start.
        "-Dfile.encoding=UTF-8",
        "-Djava.awt.headless=true",
        "-Djava.net.preferIPv4Stack=true",
    ]


def _is_free(port: int) -> bool:
    with socket.socket() as probe:
        if sys.platform != "win32":
            # As the server does, so that its own closed connections do not count.
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((HOST, port))
        except (OSError, OverflowError):
            return False
    return port > 0
