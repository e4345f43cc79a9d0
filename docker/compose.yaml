# Neo4j with okbgraph and, under the profile `dask`, a scheduler and two workers. See docs/operating.md.
name: okbgraph

x-okbgraph: &okbgraph
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  user: ${OKBGRAPH_USER:-1000:1000}
  volumes:
    - home:/home/okbgraph

services:
  neo4j:
    image: neo4j:5.26-community
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?set NEO4J_PASSWORD to 8 characters or more}
      NEO4J_server_memory_heap_max__size: ${OKBGRAPH_HEAP:-2g}
      NEO4J_server_memory_pagecache_size: ${OKBGRAPH_PAGE_CACHE:-2g}
      NEO4J_db_tx__log_rotation_retention__policy: keep_none
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    volumes:
      - graph:/data
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://localhost:7474"]
      interval: 3s
      retries: 40

  okbgraph:
    <<: *okbgraph
    profiles: [command]
    environment:
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_USERNAME: neo4j
      NEO4J_PASSWORD: ${NEO4J_PASSWORD}
    volumes:
      - home:/home/okbgraph
      - ${OKBGRAPH_DATA:-../examples}:/data
    depends_on:
      neo4j:
        condition: service_healthy

  # Dask runs whatever it is sent, so its ports are not published.
  scheduler:
    <<: *okbgraph
    profiles: [dask]
    entrypoint: [dask, scheduler, --port, "8786", --no-dashboard]
    command: []

  worker:
    <<: *okbgraph
    profiles: [dask]
    entrypoint: [dask, worker, "tcp://scheduler:8786", --nthreads, "1", --no-dashboard]
    command: []
    depends_on: [scheduler]
    deploy:
      replicas: 2

volumes:
  graph:
  home:
