"""The application: its guard, its routes, and the pages for a store that cannot be reviewed."""

from typing import Any

from flask import Flask, g, render_template
from jinja2 import StrictUndefined

from okbgraph.core.errors import InputError, StoreError
from okbgraph.core.report import counted
from okbgraph.operations.review.connection import NoStoreError, UnreachableError
from okbgraph.operations.review.sitting import Sitting
from okbgraph.web import drawing
from okbgraph.web.actions import add_actions
from okbgraph.web.guard import guard
from okbgraph.web.notices import Notices
from okbgraph.web.pages import add_pages

_LARGEST_REQUEST = 1_000_000


def create_app(sitting: Sitting, token: str) -> Flask:
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True, "undefined": StrictUndefined}
    app.jinja_env.globals.update(counted=counted, drawing=drawing, connection=sitting.connection)
    guard(app, token)
    notices = Notices()
    add_pages(app, sitting)
    add_actions(app, sitting, notices)

    @app.context_processor
    def frame() -> dict[str, Any]:
        try:
            state = g.get("state") or sitting.state()
        except StoreError:
            state = None
        return {"state": state, "notice": notices.asked_for()}

    @app.errorhandler(NoStoreError)
    def no_store(error: StoreError) -> str:
        return render_template("empty.html")

    @app.errorhandler(StoreError)
    def store_trouble(error: StoreError) -> tuple[str, int]:
        return render_template("stopped.html", error=error, is_down=isinstance(error, UnreachableError)), 503

    @app.errorhandler(InputError)
    def bad_input(error: InputError) -> tuple[str, int]:
        return render_template("refused.html", error=error), 400

    for name in app.jinja_env.list_templates():
        app.jinja_env.get_template(name)
    return app
