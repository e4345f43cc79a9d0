# okbgraph with the Dask extra. Build it from the repository's root: docker build -f docker/Dockerfile .
FROM python:3.12-slim

RUN --mount=target=/source pip install --no-cache-dir "/source[dask]"

# Any user id may own the mounted files, so the home folder, which holds the caches, is open to all.
RUN install -d -m 1777 /home/okbgraph /data
ENV HOME=/home/okbgraph
USER 1000:1000
WORKDIR /data
ENTRYPOINT ["okbgraph"]
CMD ["--help"]
