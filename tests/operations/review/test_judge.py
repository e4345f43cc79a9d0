"""The judge, against a small server of our own that plays a script of replies and faults."""

import json
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest

from okbgraph import InputError, OkbError
from okbgraph.core.results import JudgeSummary
from okbgraph.operations.review import chat
from okbgraph.operations.review.chat import Chat, MalformedReplyError, NoReplyError, RefusedError
from okbgraph.operations.review.prompt import verdict_in
from tests.support.review import MARKUP, fill, put_questions

SILENCE = 0, "", {}


def says(answer, reason="They look it."):
    content = json.dumps({"reason": reason, "answer": answer})
    return 200, json.dumps({"choices": [{"message": {"content": content}}]}), {}


@pytest.fixture
def llm(monkeypatch):
    monkeypatch.setattr(chat, "_FIRST_PAUSE", 0)
    monkeypatch.delenv(chat.KEY_VARIABLE, raising=False)
    llm = SimpleNamespace(script=[], requests=[], over=threading.Event())

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            llm.requests.append(SimpleNamespace(path=self.path, key=self.headers["Authorization"], body=body))
            status, text, headers = llm.script.pop(0)
            if not status:
                llm.over.wait()
                return
            with suppress(OSError):
                self.send_response(status)
                for header in headers.items():
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(text.encode())

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        llm.url = f"http://127.0.0.1:{server.server_port}"
        yield llm
        llm.over.set()
        server.shutdown()


def test_a_models_answers_are_marked_kept_through_faults_and_below_a_persons(kb, graph, llm, capsys):
    fill(kb, graph)
    llm.script += [says("unsure"), says("same", "Both bake."), says("probably"), (401, "who are you", {})]
    with pytest.raises(OkbError, match=r"(?s)status 401.*1 same, 0 different, 1 unsure\. 2 got no valid reply"):
        kb.judge(llm.url, "tiny")
    assert f"up to 4 questions to the model tiny at {llm.url}/v1/chat/completions" in capsys.readouterr().err
    instruction, data = (message["content"] for message in llm.requests[1].body["messages"])
    assert json.loads(data)["a"]["name"] == MARKUP
    assert MARKUP not in instruction
    explained = kb.explain(MARKUP, "Edwin Sarn")
    assert [edge.method for edge in explained.edges] == ["judge"]
    assert "by the model tiny: Both bake." in explained.decisions[0]

    put_questions(graph)
    llm.script += [says("same"), says("different")]
    assert kb.judge(llm.url, "tiny") == JudgeSummary(same=1, different=1)
    assert [request.body for request in llm.requests[4:]] == [request.body for request in llm.requests[2:4]]
    put_questions(graph)
    assert kb.judge(llm.url, "tiny") == JudgeSummary()

    kb.split(MARKUP, "Edwin Sarn")
    kb.split("has", "belong to", relation=True)
    assert not kb.explain(MARKUP, "Edwin Sarn").together
    assert [row["a"] for row in kb.rows("decisions") if row["model"]] == ["Harl"]
    kb.withdraw(judged=True)
    assert [row["model"] for row in kb.rows("decisions")] == [None, None]


def test_time_outs_rate_limits_and_server_errors_are_tried_again(llm, monkeypatch):
    monkeypatch.setenv(chat.TIMEOUT_VARIABLE, "0.5")
    pauses = []
    monkeypatch.setattr(chat, "time", SimpleNamespace(sleep=pauses.append, monotonic=chat.time.monotonic))
    llm.script += [SILENCE, (429, "slow down", {"Retry-After": "7"}), says("same"), *[(503, "loading", {})] * 3]
    client = Chat(llm.url, "tiny")
    assert verdict_in(client.reply("", "", {})).answer == "same"
    assert pauses == [0, 7]
    with pytest.raises(NoReplyError, match="503: loading"):
        client.reply("", "", {})


def test_a_server_without_schemas_is_asked_without(llm):
    llm.script += [(400, "unknown field", {}), says("same"), (200, "<html>", {})]
    client = Chat(f"{llm.url}/api/", "tiny")
    client.reply("", "", {})
    with pytest.raises(MalformedReplyError):
        client.reply("", "", {})
    assert ["response_format" in request.body for request in llm.requests] == [True, False, False]
    assert {(request.path, request.key) for request in llm.requests} == {("/api/chat/completions", None)}


def test_the_key_comes_from_the_environment_and_goes_nowhere_else(llm, monkeypatch):
    monkeypatch.setenv(chat.KEY_VARIABLE, "sesame")
    llm.script += [(307, "sesame has moved", {"Location": f"{llm.url}/elsewhere"})]
    with pytest.raises(RefusedError, match=r"\[key\] has moved"):
        Chat(llm.url, "tiny").reply("", "", {})
    assert [request.key for request in llm.requests] == ["Bearer sesame"]
    for address in (llm.url.replace("//", "//me:sesame@"), llm.url.removeprefix("http://")):
        with pytest.raises(InputError) as refusal:
            Chat(address, "tiny")
        assert "sesame" not in str(refusal.value)


@pytest.mark.parametrize("reply", ["Same.", '```json\n{"answer": "same"}\n```', '<think>no</think>{"answer":"SAME"}'])
def test_an_answer_is_found_in_its_usual_wrappings(reply):
    assert verdict_in(reply).answer == "same"


@pytest.mark.parametrize("reply", ["", "not the same", "same or different", '{"answer": ["same"]}', '{"answer": "sa'])
def test_nothing_else_is_an_answer(reply):
    with pytest.raises(MalformedReplyError):
        verdict_in(reply)
