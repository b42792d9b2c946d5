package dev.hopline.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a shortest path by bidirectional breadth-first search. The side that has reached fewer
 * nodes is expanded next, so a hub is usually reached without being expanded.
 */
final class PathSearch {
  /** Beyond this many edges the search gives up, and says so. */
  private static final int MAX_EDGES_READ = 200_000;

  /** One end's progress: how each entity was reached, and the entities reached last. */
  private static final class Side {
    final Direction direction;
    final Map<Node, Optional<Edge>> reachedBy = new HashMap<>();
    Set<Node> frontier;

    Side(Direction direction, Set<Node> ends) {
      this.direction = direction;
      this.frontier = ends;
      ends.forEach(end -> reachedBy.put(end, Optional.empty()));
    }

    /** The edges from the node back to this side's end. */
    List<Edge> wayBack(Node node) {
      List<Edge> edges = new ArrayList<>();
      Node at = node;
      while (requireNonNull(reachedBy.get(at)).isPresent()) {
        Edge edge = reachedBy.get(at).orElseThrow();
        edges.add(edge);
        at = edge.otherEnd(at);
      }
      return edges;
    }
  }

  private final Facts facts;
  private final Nodes nodes;
  private final Side start;
  private final Side goal;
  private @Nullable Node meeting;
  private int edgesRead;

  PathSearch(Facts facts, Nodes nodes, Set<Node> from, Set<Node> to, boolean directed) {
    this.facts = facts;
    this.nodes = nodes;
    this.start = new Side(directed ? Direction.OUT : Direction.BOTH, from);
    this.goal = new Side(directed ? Direction.IN : Direction.BOTH, to);
    this.meeting = from.stream().filter(to::contains).findFirst().orElse(null);
  }

  Optional<List<Edge>> find(int maxDepth) {
    for (int depth = 0; depth < maxDepth && goesOn(); depth++) {
      boolean fromStart = start.reachedBy.size() <= goal.reachedBy.size();
      expand(fromStart ? start : goal, fromStart ? goal : start);
    }
    if (meeting == null) {
      return Optional.empty();
    }
    List<Edge> path = start.wayBack(meeting);
    Collections.reverse(path);
    path.addAll(goal.wayBack(meeting));
    return Optional.of(path);
  }

  boolean gaveUp() {
    return meeting == null && edgesRead >= MAX_EDGES_READ;
  }

  private boolean goesOn() {
    return meeting == null && !gaveUp() && !start.frontier.isEmpty() && !goal.frontier.isEmpty();
  }

  private void expand(Side side, Side other) {
    Set<Node> next = new LinkedHashSet<>();
    for (Node node : side.frontier) {
      if (nodes.isValue(node)) {
        continue;
      }
      // Looking a node up costs about as much as reading a few edges.
      edgesRead += 5;
      boolean finished =
          side.direction.follow(
              facts,
              node,
              edge -> {
                Node reached = edge.otherEnd(node);
                edgesRead++;
                if (side.reachedBy.putIfAbsent(reached, Optional.of(edge)) == null) {
                  next.add(reached);
                  meeting =
                      other.reachedBy.containsKey(reached) && !nodes.isValue(reached)
                          ? reached
                          : null;
                }
                return goesOn();
              });
      if (!finished || !goesOn()) {
        return;
      }
    }
    side.frontier = next;
  }
}
