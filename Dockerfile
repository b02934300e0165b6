FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/sprintbot && /opt/sprintbot/bin/pip install --no-cache-dir --constraint requirements.lock .

FROM python:3.11-slim
# Code for a generic CPU is found in the cache on any node, not just on one like the builder.
ENV PATH=/opt/sprintbot/bin:$PATH NUMBA_CACHE_DIR=/home/sprintbot/.cache/numba NUMBA_CPU_NAME=generic
COPY --from=build /opt/sprintbot /opt/sprintbot
# The cache goes by the sources' times, and an image keeps only whole seconds of those.
RUN useradd --uid 10001 --create-home sprintbot \
    && find /opt/sprintbot/lib/*/site-packages/solver -name '*.py' -exec touch -d @1700000000 {} + \
    && python -m compileall -q /opt/sprintbot/lib/*/site-packages/solver
USER 10001
WORKDIR /home/sprintbot
# A volume mounted on this folder takes over its owner.
RUN mkdir memory
RUN python -c "from solver.anneal import ordering, packing; packing.load(); ordering.load()"
ENTRYPOINT ["sprintbot"]
# Not in ENV: with `run --once`, a folder that is lost after each run would make every run send a notice.
CMD ["run", "--memory-dir", "/home/sprintbot/memory"]
