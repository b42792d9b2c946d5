package dev.hopline.model.onnx;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.model.onnx.ModelAddress.Folder;
import dev.hopline.model.onnx.ModelAddress.Repository;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds a model's files on disk, and fetches those that the cache lacks.
 *
 * <p>The first fetch fixes a repository's commit, so its files never mix two versions and a whole
 * model needs no network. Processes may share a cache: they take turns to fill it.
 */
@Internal
public final class ModelFinder {
  private static final String LISTING = "hopline-listing.json";
  private static final int FOLDER_DEPTH = 3;
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * Serialises downloads within this JVM, where a second file lock would throw instead of waiting.
   */
  private static final Object FETCHING = new Object();

  private final Path cache;
  private final Hub hub;

  public ModelFinder(Path cache, Hub hub) {
    this.cache = cache;
    this.hub = hub;
  }

  public ModelFiles find(ModelAddress address) {
    if (!(address instanceof Repository repository)) {
      return inFolder((Folder) address);
    }
    try {
      Optional<ModelFiles> cached = cached(repository);
      return cached.isPresent() ? cached.get() : fetchInTurn(repository);
    } catch (IOException e) {
      throw unusableCache(address, e);
    }
  }

  /** Like {@link #find}, but fetches nothing. */
  public ModelFiles findOnDisk(ModelAddress address) {
    if (!(address instanceof Repository repository)) {
      return inFolder((Folder) address);
    }
    try {
      return cached(repository)
          .orElseThrow(
              () ->
                  HoplineException.invalid(
                      address + " is not in the cache; a restart fetches it."));
    } catch (IOException e) {
      throw unusableCache(address, e);
    }
  }

  private HoplineException unusableCache(ModelAddress address, IOException failure) {
    return new HoplineException(
        Problem.UNAVAILABLE,
        String.format(
            "Cannot keep %s in %s (%s). Choose another folder with HOPLINE_MODEL_CACHE.",
            address, cache, failure),
        failure);
  }

  private static ModelFiles inFolder(Folder address) {
    Path folder = address.path();
    if (!Files.isDirectory(folder)) {
      throw HoplineException.invalid(
          folder + " is not a folder. Name the one that holds the model's tokenizer.json.");
    }
    try (Stream<Path> paths = Files.walk(folder, FOLDER_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      List<String> names =
          paths
              .filter(Files::isRegularFile)
              .map(path -> folder.relativize(path).toString().replace(File.separatorChar, '/'))
              .toList();
      return ModelFiles.choose(address, folder, names);
    } catch (IOException | UncheckedIOException e) {
      throw HoplineException.invalid("Cannot read the folder " + folder + " (" + e + ").");
    }
  }

  private Path folderOf(Repository repository) {
    return cache.resolve(repository.id()).resolve(repository.revision());
  }

  private Optional<ModelFiles> cached(Repository repository) throws IOException {
    return savedListing(repository)
        .map(listing -> ModelFiles.choose(repository, folderOf(repository), listing.names()))
        .filter(files -> missing(files).isEmpty());
  }

  private static List<String> missing(ModelFiles files) {
    return files.names().stream().filter(name -> !Files.exists(files.path(name))).toList();
  }

  private Optional<Hub.Listing> savedListing(Repository repository) throws IOException {
    Path file = folderOf(repository).resolve(LISTING);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      return Optional.of(JSON.readValue(file.toFile(), Hub.Listing.class));
    } catch (JsonProcessingException e) {
      // The listing is written before any download, so if a crash truncated it, no files exist yet
      // and it can be fetched again.
      return Optional.empty();
    }
  }

  private ModelFiles fetchInTurn(Repository repository) throws IOException {
    Path lockFile = Files.createDirectories(cache).resolve("lock");
    synchronized (FETCHING) {
      try (FileChannel channel =
              FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          FileLock unused = channel.lock()) {
        return fetch(repository);
      }
    }
  }

  private ModelFiles fetch(Repository repository) throws IOException {
    Optional<Hub.Listing> saved = savedListing(repository);
    Hub.Listing listing = saved.orElseGet(() -> hub.list(repository));
    ModelFiles files = ModelFiles.choose(repository, folderOf(repository), listing.names());
    if (saved.isEmpty()) {
      Path file = Files.createDirectories(files.folder()).resolve(LISTING);
      Files.write(file, JSON.writeValueAsBytes(listing));
    }
    List<String> missing = missing(files);
    for (Hub.Entry entry : listing.entries()) {
      if (missing.contains(entry.name())) {
        new Download(hub, repository, listing.commit(), entry, files.path(entry.name())).run();
      }
    }
    return files;
  }
}
