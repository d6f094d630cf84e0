# A thin wrapper: .ci/installation runs the same pip and pumpsel commands without Docker.
FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir --constraint /source/requirements.lock /source \
    && rm -rf /source \
    && useradd --create-home --uid 1000 pumpsel \
    && install --directory --owner pumpsel --mode 700 /data

USER pumpsel
WORKDIR /data
ENV PUMPSEL_DATA_DIR=/data PYTHONUNBUFFERED=1
VOLUME /data
EXPOSE 8000

HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
CMD ["pumpsel", "serve", "--host", "0.0.0.0", "--port", "8000"]
