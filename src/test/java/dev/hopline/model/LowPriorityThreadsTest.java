package dev.hopline.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.core.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class LowPriorityThreadsTest {
  private static final int NICEST = 19;

  private static int niceValue() throws IOException {
    String stat = Files.readString(Path.of("/proc/thread-self/stat"));
    // The nice value is the 17th field after the thread's name.
    return Integer.parseInt(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[16]);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void onlyTheNewThreadIsNicer() throws IOException {
    int before = niceValue();
    FutureTask<Integer> inThread = new FutureTask<>(LowPriorityThreadsTest::niceValue);
    new LowPriorityThreads("test").newThread(inThread).start();
    assertThat(Threads.join(inThread)).isEqualTo(Math.min(NICEST, before + 10));
    assertThat(niceValue()).isEqualTo(before);
  }
}
