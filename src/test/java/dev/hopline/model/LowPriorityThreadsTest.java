package dev.hopline.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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

  @Test
  @EnabledOnOs(OS.LINUX)
  void onlyTheNewThreadIsNicer() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/renice")));
    int before = LowPriorityThreads.niceValue();
    FutureTask<Integer> inThread = new FutureTask<>(LowPriorityThreads::niceValue);
    new LowPriorityThreads("test").newThread(inThread).start();
    assertThat(Threads.join(inThread)).isEqualTo(Math.min(NICEST, before + 10));
    assertThat(LowPriorityThreads.niceValue()).isEqualTo(before);
  }
}
