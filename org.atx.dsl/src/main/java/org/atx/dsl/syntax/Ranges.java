package org.atx.dsl.syntax;

import java.util.List;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;

/** Where the elements of a model stand in their file. */
public final class Ranges {
  private Ranges() {}

  /** The whole of an element. */
  public static SourceRange of(EObject element) {
    return of(element, NodeModelUtils.getNode(element));
  }

  /** The value of a feature, or the whole element if it has none. */
  public static SourceRange of(EObject element, EStructuralFeature feature) {
    return of(element, feature, 0);
  }

  /** One of the values of a feature, or the whole element if it has no such value. */
  public static SourceRange of(EObject element, EStructuralFeature feature, int index) {
    List<INode> nodes = NodeModelUtils.findNodesForFeature(element, feature);
    return index < nodes.size() ? of(element, nodes.get(index)) : of(element);
  }

  private static SourceRange of(EObject element, INode node) {
    ILeafNode first = token(node, true);
    ILeafNode last = token(node, false);
    SourceText source = AtxResource.of(element).source();
    return first == null || last == null
        ? new SourceRange(source, node.getOffset(), node.getEndOffset())
        : new SourceRange(source, first.getTotalOffset(), last.getTotalEndOffset());
  }

  /**
   * The first or last token of a node, without the iterators in which a long table spends its time.
   */
  private static @Nullable ILeafNode token(INode node, boolean first) {
    if (!(node instanceof ICompositeNode parent)) {
      return ((ILeafNode) node).isHidden() ? null : (ILeafNode) node;
    }
    ILeafNode found = null;
    for (INode child = first ? parent.getFirstChild() : parent.getLastChild();
        child != null && found == null;
        child = first ? child.getNextSibling() : child.getPreviousSibling()) {
      found = token(child, first);
    }
    return found;
  }

  /** The name that an element declares. */
  public static SourceRange ofName(EObject element) {
    return of(element, element.eClass().getEStructuralFeature("name"));
  }

  /** The name that a cross-reference spells, whether or not it has a target. */
  public static String spelling(EObject element, EStructuralFeature reference) {
    return of(element, reference).text().replace("^", "");
  }
}
