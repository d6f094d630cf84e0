# See docs/deployment.md. Put POSTGRES_PASSWORD in a file named .env beside this one.
services:
  web:
    build: .
    restart: unless-stopped
    depends_on:
      database:
        condition: service_healthy
    environment:
      # The password goes apart from the address, so that it may hold any character.
      DATABASE_URL: postgres://pumpsel@database:5432/pumpsel
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      PUMPSEL_ALLOWED_HOSTS: ${PUMPSEL_ALLOWED_HOSTS:-localhost}
      PUMPSEL_PRODUCTION: ${PUMPSEL_PRODUCTION:-0}
      PUMPSEL_TIME_ZONE: ${PUMPSEL_TIME_ZONE:-UTC}
      PUMPSEL_WORKERS: ${PUMPSEL_WORKERS:-}
    ports:
      - "127.0.0.1:${PUMPSEL_PORT:-8000}:8000"
    volumes:
      - data:/data

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: pumpsel
      POSTGRES_DB: pumpsel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=pumpsel"]
      interval: 5s
      timeout: 5s
      retries: 20
    volumes:
      - database:/var/lib/postgresql/data

volumes:
  data:
  database:
