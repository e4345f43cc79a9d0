import json
import subprocess
import sys
from functools import partial

import pytest

import okbgraph
from okbgraph.cli import main
from okbgraph.server.folder import StoreFolder
from tests.support import command
from tests.support.dumps import people_dump, write_tsv
from tests.support.invariants import outcome


@pytest.fixture
def run(kb, endpoint, tmp_path):
    return partial(command.run, env=command.login(endpoint), cwd=tmp_path)


def test_results_go_to_standard_output_and_the_rest_to_standard_error(run, endpoint, tmp_path):
    loaded = run("ingest", "-", stdin='subject,relation,object\n"Harl\x1b[2J",exports,wool\nVey,has,\n')
    assert (loaded.returncode, loaded.stdout) == (0, "")
    assert f"Writing to {endpoint.uri}" in loaded.stderr
    assert "line 3" in loaded.stderr
    assert not list(tmp_path.iterdir())

    rows = run("query", "MATCH (e:Entity {name: $n}) RETURN e.aliases AS a, true AS b, null AS c", "--param", "n=wool")
    assert rows.stdout == 'a\tb\tc\n"[""wool""]"\ttrue\t\n'
    assert "(Harl\\x1b[2J; exports; wool)" in run("show", "WOOL").stdout
    assert json.loads(run("status", "--json").stdout)["loads"][0]["triples"] == 1


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["ingest", "absent.tsv"], "absent.tsv"),
        (["export", "everything"], "everything"),
        (["resolve", "--method", "magic"], "magic"),
        (["resolve", "--threshold", "7"], "--threshold"),
        (["query", "MATCH ("], "Invalid input"),
        (["show", "Wren Oaks"], "Wren Oake"),
        (["db", "status"], "--store"),
        (["--store", "a", "status", "--uri", "bolt://127.0.0.1:1"], "--uri"),
    ],
)
def test_a_users_error_names_its_cause(kb, endpoint, tmp_path, monkeypatch, capsys, arguments, named):
    kb.ingest([("Wren Oake", "keeps", "bees")], embeddings=False)
    monkeypatch.chdir(tmp_path)
    for name, value in command.login(endpoint).items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(sys, "argv", ["okbgraph", *arguments])
    with pytest.raises(SystemExit) as failed:
        main()
    printed = capsys.readouterr()
    assert (failed.value.code, printed.out) == (2, "")
    assert named in printed.err


def test_a_wrong_password_is_a_store_error(run, endpoint):
    failed = run("status", env=command.login(endpoint) | {"NEO4J_PASSWORD": "wrong"})
    assert (failed.returncode, "NEO4J_PASSWORD" in failed.stderr) == (1, True)


def test_review_turns_answers_into_decisions(kb, run):
    kb.ingest(people_dump(20), embeddings=False)
    assert run("review", stdin="maybe\ns\nn\nq\n").returncode == 0
    assert [row["action"] for row in kb.rows("decisions")] == ["split"]


def test_clusters_do_not_depend_on_the_hash_seed(kb, endpoint, run, tmp_path):
    kb.ingest(write_tsv(tmp_path / "dump.tsv", people_dump(40)))
    before = outcome(kb), kb.query("MATCH (a)-[e:SAME_AS]->(b) RETURN a.id, b.id, e.score ORDER BY a.id, b.id")
    assert run("resolve", "--full", env=command.login(endpoint) | {"PYTHONHASHSEED": "7"}).returncode == 0
    assert (
        outcome(kb),
        kb.query("MATCH (a)-[e:SAME_AS]->(b) RETURN a.id, b.id, e.score ORDER BY a.id, b.id"),
    ) == before


def test_a_named_or_existing_store_wins_over_the_uri_variable(endpoint, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, value in command.login(endpoint).items():
        monkeypatch.setenv(name, value)

    def chosen(*store, **server):
        with okbgraph.open(*store, **server) as kb:
            return str(kb._session.location)

    assert chosen() == endpoint.uri
    assert chosen("named") == str(tmp_path / "named")
    StoreFolder(tmp_path / ".okbgraph").claim()
    assert chosen() == str(tmp_path / ".okbgraph")
    assert chosen(uri=endpoint.uri) == endpoint.uri


def test_looking_creates_no_store(tmp_path):
    assert command.run("status", cwd=tmp_path).returncode == 0
    assert "no store" in command.run("show", "Harl", cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


def test_help_imports_no_heavy_library():
    probe = "import sys, okbgraph.cli.app; print(sorted({'numpy', 'neo4j', 'rich'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True, check=True).stdout == "[]\n"


def test_py2neo_users_get_a_cluster_as_a_subgraph(kb):
    pytest.importorskip("py2neo")
    kb.ingest([("Wren Oake", "keeps", "bees"), ("WREN OAKE", "keeps", "bees")], embeddings=False)
    cluster = kb.to_py2neo("Wren Oake")
    assert sorted(node["name"] for node in cluster.nodes if node.has_label("Phrase")) == ["WREN OAKE", "Wren Oake"]
    assert sorted(type(edge).__name__ for edge in cluster.relationships) == ["MEMBER_OF", "MEMBER_OF", "SAME_AS"]
