package dev.hopline.app;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Every server setting. The constant's name is its environment variable. */
public enum Setting {
  HOPLINE_HOST("127.0.0.1", "Address to listen on."),
  HOPLINE_PORT("8642", "Port to listen on; 0 takes a free one."),
  HOPLINE_DATA("./hopline-data", "Folder for the database, the indexes and the admin key."),
  HOPLINE_ADMIN_KEY(null, "Key that manages tenants. Generated and saved if unset."),
  HOPLINE_DATABASE_URL(null, "A jdbc:postgresql: URL, in place of SQLite."),
  HOPLINE_DATABASE_PASSWORD(null, "PostgreSQL password, if it is not in the URL."),
  HOPLINE_REQUESTS_PER_SECOND("1000", "Most requests a second for a tenant, on each node."),
  HOPLINE_QUEUED_BYTES("2147483648", "Most bytes that a tenant may have waiting to be indexed."),
  HOPLINE_WARM_UP(null, "Tenants whose indexes are built before /ready, with commas, or *."),
  HOPLINE_READ_TIMEOUT("120", "Seconds that reading or chunking one document may take."),
  HOPLINE_TESSERACT("tesseract", "The program that reads scans and pictures, or off."),
  HOPLINE_OCR_LANGUAGES("eng", "Tesseract's codes for the languages of scans, such as eng+deu."),
  HOPLINE_OCR_TIMEOUT("1800", "Seconds that reading one document with OCR may take."),
  HOPLINE_FETCH_ALLOW(null, "Private hosts or CIDR ranges that sources may reach, with commas."),
  HOPLINE_FETCH_PER_SECOND(
      "3", "Most requests a second that sources send to a host, on each node."),
  HOPLINE_FETCH_TIMEOUT("30", "Seconds that one request of a source may take."),
  HOPLINE_FETCH_BYTES("52428800", "Most bytes that a source reads from one reply."),
  HOPLINE_BROWSER(
      null, "The Chromium or Chrome program that loads the pages of sources with render."),
  HOPLINE_NOTION_URL("https://api.notion.com", "Where Notion's API is."),
  HOPLINE_SECRET_KEY(null, "Key that encrypts sources' secrets. Generated and saved if unset."),
  HOPLINE_CHANGE_DAYS("90", "Days for which the history of changes is kept."),
  HOPLINE_CORS_ORIGINS(
      null, "Origins from which browsers may call the API, comma-separated, or *."),
  HOPLINE_LOG_LEVEL("info", "debug, info, warn or error. Requests are logged at info."),

  OPENAI_API_KEY(null, "Key for the models that have none of their own, at one server."),
  OPENAI_BASE_URL("https://api.openai.com/v1", "OpenAI-compatible server for both models."),
  HOPLINE_CHAT_MODEL(null, "Chat model; turns on written answers and model extraction."),
  HOPLINE_CHAT_BASE_URL(null, "Server for the chat model alone."),
  HOPLINE_CHAT_API_KEY(null, "Key for the chat model alone."),
  HOPLINE_CHAT_JSON("schema", "How JSON is asked for: schema, json or prompt."),
  HOPLINE_CHAT_MAX_TOKENS(null, "Most tokens in a reply of the chat model."),
  HOPLINE_EMBEDDING_MODEL(
      null,
      "Embedding model in place of the built-in one: hf:OWNER/NAME, file:FOLDER, pinecone:NAME, or a server's."),
  HOPLINE_EMBEDDING_BASE_URL(null, "Server for the embedding model alone."),
  HOPLINE_EMBEDDING_API_KEY(null, "Key for the embedding model alone."),
  HOPLINE_EMBEDDING_DIMENSIONS(null, "Dimensions to ask for, if the model can shorten vectors."),
  HOPLINE_EMBEDDING_BATCH("128", "Most texts in one embedding request."),
  HOPLINE_EMBEDDING_QUERY_PREFIX(null, "Put before each question that is embedded."),
  HOPLINE_EMBEDDING_PASSAGE_PREFIX(null, "Put before each passage that is embedded."),
  HOPLINE_PREVIOUS_EMBEDDING_BASE_URL(
      null, "Server of the embedding model that tenants not yet reindexed still use."),
  HOPLINE_PREVIOUS_EMBEDDING_API_KEY(null, "Key for that server."),
  HOPLINE_RERANK_MODEL(
      null, "Rerank model: hf:OWNER/NAME, file:FOLDER, or one at the rerank URL or else Pinecone."),
  HOPLINE_RERANK_DEFAULT("false", "Whether to rerank when a request does not say."),
  HOPLINE_RERANK_URL(null, "Whole URL of a Cohere-style /rerank route."),
  HOPLINE_RERANK_API_KEY(null, "Key for the rerank model."),
  HOPLINE_RERANK_TIMEOUT("10", "Seconds that a search waits for the rerank model."),
  HOPLINE_MODEL_CONCURRENCY("16", "Most background calls to each model at once."),
  HOPLINE_MODEL_TIMEOUT("120", "Seconds that a model call may take, retries included."),
  HOPLINE_PRICES(null, "Prices of a million tokens, as model=input/output, with commas."),
  HOPLINE_MODEL_CACHE(null, "Folder for hf: models, in place of models/ in the data folder."),
  HF_ENDPOINT("https://huggingface.co", "Where hf: models are fetched from."),
  HF_TOKEN(null, "Token for private or gated hf: models."),

  PINECONE_API_KEY(null, "Key for Pinecone."),
  PINECONE_INDEX(null, "Pinecone index to keep vectors in; created if it is missing."),
  PINECONE_HOST(null, "Host of an existing Pinecone index, in place of its name."),
  PINECONE_NAMESPACE_PREFIX(null, "Put before each tenant's id to name its namespace."),
  PINECONE_CLOUD("aws", "Cloud in which a missing index is created."),
  PINECONE_REGION("us-east-1", "Region in which a missing index is created."),
  PINECONE_CONTROLLER_HOST(
      "https://api.pinecone.io", "Pinecone's control plane and hosted models."),
  PINECONE_TIMEOUT("3", "Seconds that a search waits for Pinecone."),
  PINECONE_VISIBILITY_DELAY("30", "Seconds that Pinecone may take to show a write.");

  private final @Nullable String defaultValue;
  private final String description;

  Setting(@Nullable String defaultValue, String description) {
    this.defaultValue = defaultValue;
    this.description = description;
  }

  public @Nullable String defaultValue() {
    return defaultValue;
  }

  public String description() {
    return description;
  }

  /** A secret has no flag, since other users of a machine can read a command line. */
  public boolean isSecret() {
    return isKey() || name().endsWith("_PASSWORD");
  }

  boolean isKey() {
    return name().endsWith("_KEY") || name().endsWith("_TOKEN");
  }

  public String flag() {
    return "--" + name().replace("HOPLINE_", "").toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
