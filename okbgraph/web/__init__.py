"""The review page: HTML made on the server from `operations/review/`, and no logic of its own."""
