package org.atx.dsl.syntax;

import java.util.List;
import org.atx.dsl.diagnostic.SourceRange;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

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
    return new SourceRange(AtxResource.of(element).source(), node.getOffset(), node.getEndOffset());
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
