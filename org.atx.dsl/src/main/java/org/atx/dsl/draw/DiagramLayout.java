package org.atx.dsl.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.LimitExceededException;
import org.atx.core.transducer.Transducer;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayerConstraint;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.OrderingStrategy;
import org.eclipse.elk.alg.layered.options.SelfLoopDistributionStrategy;
import org.eclipse.elk.core.RecursiveGraphLayoutEngine;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Lays a transducer out from left to right, with ELK's layered algorithm. */
public final class DiagramLayout {
  /** The most states and arrows, together, that a picture may have. */
  public static final int MOST_PARTS = 1000;

  private static final double PADDING = 11;
  private static final double LEAST_WIDTH = 44;
  private static final double ROOM_PER_ARROW = 11;

  /** In a wider label, a short line that is flush left would be far from its loop. */
  private static final double WIDE_LABEL = 340;

  private final Sketch sketch;
  private final Direction direction;
  private final ElkNode graph = ElkGraphUtil.createGraph();
  private final List<ElkNode> nodes = new ArrayList<>();
  private final List<ElkEdge> edges = new ArrayList<>();

  private DiagramLayout(Sketch sketch, Direction direction) {
    this.direction = direction;
    this.sketch = sketch;
  }

  /**
   * The picture of a transducer.
   *
   * @throws LimitExceededException if it has more than {@link #MOST_PARTS} parts
   */
  public static Diagram of(Transducer<?> transducer) {
    return of(transducer, Direction.RIGHT);
  }

  /** As {@link #of(Transducer)}, but from top to bottom, which suits long chains. */
  public static Diagram downwards(Transducer<?> transducer) {
    return of(transducer, Direction.DOWN);
  }

  private static Diagram of(Transducer<?> transducer, Direction direction) {
    Sketch sketch = Sketch.of(transducer);
    int parts = sketch.vertices().size() + sketch.bundles().size();
    if (parts > MOST_PARTS) {
      throw new LimitExceededException(
          String.format(
              Locale.ROOT,
              "%s has %,d states and arrows, and a picture holds at most %,d; DOT has no such limit",
              transducer,
              parts,
              MOST_PARTS));
    }
    DiagramLayout layout = new DiagramLayout(sketch, direction);
    if (transducer.isComposition()) {
      // One below the other, in their order.
      layout.graph.setProperty(CoreOptions.SEPARATE_CONNECTED_COMPONENTS, false);
      layout.graph.setProperty(
          LayeredOptions.CONSIDER_MODEL_ORDER_STRATEGY, OrderingStrategy.NODES_AND_EDGES);
    }
    return layout.layOut(transducer.name());
  }

  private Diagram layOut(String title) {
    configure();
    sketch.vertices().forEach(this::addNode);
    sketch.bundles().forEach(this::addEdge);
    nodes.forEach(DiagramLayout::makeRoomForArrows);
    new RecursiveGraphLayoutEngine().layout(graph, new NullElkProgressMonitor());
    return new Diagram(
        title,
        graph.getWidth(),
        graph.getHeight(),
        IntStream.range(0, nodes.size()).mapToObj(this::node).toList(),
        IntStream.range(0, edges.size()).mapToObj(this::arrow).toList());
  }

  private void configure() {
    graph.setProperty(CoreOptions.ALGORITHM, LayeredOptions.ALGORITHM_ID);
    graph.setProperty(CoreOptions.DIRECTION, direction);
    graph.setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
    graph.setProperty(CoreOptions.PADDING, new ElkPadding(16));
    graph.setProperty(CoreOptions.SPACING_NODE_NODE, 28.0);
    graph.setProperty(CoreOptions.SPACING_EDGE_EDGE, 14.0);
    graph.setProperty(CoreOptions.SPACING_EDGE_NODE, 18.0);
    graph.setProperty(CoreOptions.SPACING_EDGE_LABEL, 3.0);
    graph.setProperty(CoreOptions.SPACING_NODE_SELF_LOOP, 22.0);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 18.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 18.0);
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
  }

  private void addNode(Sketch.Vertex vertex) {
    TextBlock text = new TextBlock(vertex.captions());
    ElkNode node = ElkGraphUtil.createNode(graph);
    node.setDimensions(
        Math.max(LEAST_WIDTH, text.width() + 2 * PADDING), text.height() + 2 * PADDING);
    // On one side, the loop of epsilon moves would cross the other loop's label.
    node.setProperty(
        LayeredOptions.EDGE_ROUTING_SELF_LOOP_DISTRIBUTION,
        SelfLoopDistributionStrategy.NORTH_SOUTH);
    nodes.add(node);
  }

  private void addEdge(Sketch.Bundle bundle) {
    ElkNode source =
        bundle.source().map(state -> nodes.get(state.index())).orElseGet(this::startingPoint);
    ElkEdge edge = ElkGraphUtil.createSimpleEdge(source, nodes.get(bundle.target().index()));
    if (!bundle.captions().isEmpty()) {
      TextBlock text = new TextBlock(bundle.captions());
      // ELK places only a label that has some text.
      ElkGraphUtil.createLabel(bundle.captions().get(0).text(), edge)
          .setDimensions(text.width(), text.height());
    }
    edges.add(edge);
  }

  private ElkNode startingPoint() {
    ElkNode point = ElkGraphUtil.createNode(graph);
    point.setDimensions(1, 1);
    point.setProperty(LayeredOptions.LAYERING_LAYER_CONSTRAINT, LayerConstraint.FIRST);
    return point;
  }

  private static void makeRoomForArrows(ElkNode node) {
    long arrows =
        Stream.concat(node.getIncomingEdges().stream(), node.getOutgoingEdges().stream())
            .filter(edge -> !edge.isSelfloop())
            .count();
    node.setHeight(Math.max(node.getHeight(), ROOM_PER_ARROW * arrows));
  }

  private Diagram.Node node(int index) {
    Sketch.Vertex vertex = sketch.vertices().get(index);
    Diagram.Box box = box(nodes.get(index));
    return new Diagram.Node(
        vertex.state(), box, new TextBlock(vertex.captions()).placedIn(box, true));
  }

  private Diagram.Arrow arrow(int index) {
    Sketch.Bundle bundle = sketch.bundles().get(index);
    ElkEdge edge = edges.get(index);
    ElkEdgeSection section = edge.getSections().get(0);
    List<Diagram.Point> route = new ArrayList<>();
    route.add(new Diagram.Point(section.getStartX(), section.getStartY()));
    section.getBendPoints().forEach(bend -> route.add(new Diagram.Point(bend.getX(), bend.getY())));
    route.add(new Diagram.Point(section.getEndX(), section.getEndY()));
    List<Diagram.Text> texts =
        edge.getLabels().isEmpty()
            ? List.of()
            : new TextBlock(bundle.captions())
                .placedIn(
                    box(edge.getLabels().get(0)),
                    edge.isSelfloop() && edge.getLabels().get(0).getWidth() > WIDE_LABEL);
    return new Diagram.Arrow(
        bundle.source(),
        bundle.target(),
        bundle.epsilon(),
        route.stream().distinct().toList(),
        texts);
  }

  private static Diagram.Box box(ElkShape shape) {
    return new Diagram.Box(shape.getX(), shape.getY(), shape.getWidth(), shape.getHeight());
  }
}
