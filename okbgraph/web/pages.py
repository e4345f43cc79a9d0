"""The routes that only read."""

from flask import Flask, g, render_template, request

from okbgraph.operations.review import entities
from okbgraph.operations.review.overview import overview
from okbgraph.operations.review.sitting import Sitting

_EVIDENCE_SECONDS = 60
_DECISIONS_SHOWN = 200


def add_pages(app: Flask, sitting: Sitting) -> None:
    graph = sitting.connection.graph

    @app.get("/")
    def home() -> str:
        g.state = sitting.state()
        if not g.state.activity.totals.entities:
            return render_template("empty.html")
        questions = sitting.questions()
        found = overview(graph(), questions, request.args.get("threshold", type=float))
        return render_template("overview.html", overview=found, questions=questions)

    @app.get("/queue")
    def queue() -> str:
        turn = sitting.turn()
        g.state = turn.state
        return render_template("queue.html" if turn.state.activity.totals.entities else "empty.html", turn=turn)

    @app.get("/evidence/<key>")
    def evidence(key: str) -> str:
        return render_template("evidence.html", reasons=sitting.reasons(key, _EVIDENCE_SECONDS))

    @app.get("/status")
    def status() -> str:
        return render_template("status.html")

    @app.get("/search")
    def search() -> str:
        text = request.args.get("name", "").strip()
        return render_template("search.html", text=text, hits=entities.search(graph(), text) if text else [])

    @app.get("/entity/<id_>")
    def entity(id_: str) -> str:
        view, text = entities.entity_view(graph(), id_), request.args.get("other", "").strip()
        hits = entities.search(graph(), text, besides=view.entity.id) if text else []
        return render_template("entity.html", view=view, text=text, hits=hits)

    @app.get("/decisions")
    def decisions() -> str:
        stored, start = sitting.decisions(), max(request.args.get("start", 0, type=int), 0)
        return render_template("decisions.html", decisions=stored, start=start, end=start + _DECISIONS_SHOWN)
