"""The routes that change something. Each leads to a page that says what was stored, once it is."""

from collections.abc import Callable, Sequence

from flask import Flask, abort, redirect, request, url_for
from werkzeug import Response

from okbgraph.core.clusters.decisions import Decision
from okbgraph.core.errors import InputError
from okbgraph.core.report import counted
from okbgraph.operations.review import entities
from okbgraph.operations.review.sitting import Sitting
from okbgraph.web.notices import Notice, Notices

Action = Callable[[], Notice | None]

_RETURN_PAGES = ("home", "queue", "entity", "decisions")


def add_actions(app: Flask, sitting: Sitting, notices: Notices) -> None:
    graph = sitting.connection.graph

    def action(work: Action) -> Action:
        def view() -> Response:
            page, id_ = request.args.get("back", "queue"), request.args.get("id_")
            if page not in _RETURN_PAGES or (page == "entity" and not id_):
                abort(400)
            try:
                notice = work()
            except InputError as error:
                notice = Notice(str(error), is_refusal=True)
            return redirect(url_for(page, id_=id_, notice=notice and notices.keep(notice)), 303)

        app.add_url_rule(f"/{work.__name__}", work.__name__, view, methods=["POST"])
        return work

    def store(decisions: Sequence[Decision]) -> Notice:
        changed = sitting.decide(decisions)
        return Notice(f"Stored: {_listed(decisions)}.", can_undo=bool(changed.added))

    @action
    def answer() -> Notice:
        if request.form["answer"] not in ("same", "different"):
            abort(400)
        return Notice(f"Stored: {sitting.answer(request.form['key'], request.form['answer'] == 'same')}.")

    @action
    def skip() -> None:
        sitting.skip(request.form["key"])

    @action
    def unskip() -> None:
        sitting.ask_skipped_again()

    @action
    def undo() -> Notice | None:
        changed = sitting.undo()
        if changed and changed.added:
            return Notice(f"Withdrew: {_listed(changed.added)}.")
        return Notice(f"Restored {counted(len(changed.removed), 'decision')}.") if changed else None

    @action
    def take_out() -> Notice:
        return store(entities.taking_out(graph(), request.form["phrase"], request.form.get("source")))

    @action
    def take_out_use() -> Notice:
        return store(entities.taking_out_use(graph(), request.form["phrase"], request.form["triple"]))

    @action
    def merge() -> Notice:
        return store(entities.merging(graph(), request.form["entity"], request.form["other"]))

    @action
    def withdraw() -> Notice:
        removed = sitting.decide(withdrawn=[request.form["id"]]).removed
        return Notice(f"Withdrew: {_listed(removed)}.", can_undo=True) if removed else Notice("It was gone already.")

    @action
    def withdraw_judged() -> Notice:
        removed = sitting.withdraw_judged().removed
        return Notice(f"Withdrew {counted(len(removed), 'answer')} of models.", can_undo=bool(removed))

    @action
    def start() -> None:
        graph(start=True)


def _listed(decisions: Sequence[Decision]) -> str:
    return "; ".join(map(str, decisions))
