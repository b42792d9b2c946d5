# Hopline with PostgreSQL. See docs/deployment.md.
services:
  hopline:
    build:
      context: .
      dockerfile: src/main/docker/Dockerfile
    environment:
      HOPLINE_ADMIN_KEY: ${HOPLINE_ADMIN_KEY:?set HOPLINE_ADMIN_KEY to a long random string}
      HOPLINE_DATABASE_URL: jdbc:postgresql://postgres:5432/hopline?user=hopline
      HOPLINE_DATABASE_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
      HOPLINE_CHAT_MODEL: ${HOPLINE_CHAT_MODEL:-}
      HOPLINE_EMBEDDING_MODEL: ${HOPLINE_EMBEDDING_MODEL:-}
      OPENAI_API_KEY: ${OPENAI_API_KEY:-}
      OPENAI_BASE_URL: ${OPENAI_BASE_URL:-}
      PINECONE_API_KEY: ${PINECONE_API_KEY:-}
      PINECONE_INDEX: ${PINECONE_INDEX:-}
      PINECONE_HOST: ${PINECONE_HOST:-}
    ports:
      - 127.0.0.1:8642:8642
    volumes:
      - hopline:/data
    depends_on:
      postgres:
        condition: service_healthy
    stop_grace_period: 30s
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: hopline
      POSTGRES_DB: hopline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=hopline]
      interval: 5s
      retries: 20
    restart: unless-stopped

  # Pinecone's emulator. It keeps nothing across restarts; a reindex fills it again.
  pinecone:
    profiles: [pinecone]
    image: ghcr.io/pinecone-io/pinecone-index:latest
    platform: linux/amd64
    environment:
      PORT: "5081"
      INDEX_TYPE: serverless
      VECTOR_TYPE: dense
      DIMENSION: ${PINECONE_DIMENSION:-384}
      METRIC: cosine

volumes:
  hopline:
  postgres:
