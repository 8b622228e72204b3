<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.atx.dsl.ui.spec" name="atx Spec" base-type="org.eclipse.core.runtime.text" file-extensions="atx" default-charset="UTF-8"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="org.atx.dsl.ui.spec" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.icons">
    <icon contentType="org.atx.dsl.ui.spec" icon="icons/spec.png"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
    <codeMiningProvider id="org.atx.dsl.ui.proofs" label="atx Proofs" class="org.atx.dsl.ui.editor.ProofLenses">
      <enabledWhen>
        <with variable="editorInput"><test property="org.atx.dsl.ui.isSpec" forcePluginActivation="true"/></with>
      </enabledWhen>
    </codeMiningProvider>
  </extension>
  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="org.atx.dsl.ui.unfired"/>
  </extension>
  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="org.atx.dsl.ui.unfired" label="atx Transitions That No Test Fires" symbolicIcon="info" presentationLayer="3"
      colorPreferenceKey="atxUnfiredColour" colorPreferenceValue="217,130,0"
      textPreferenceKey="atxUnfiredInText" textPreferenceValue="true" textStylePreferenceKey="atxUnfiredStyle" textStylePreferenceValue="DASHED_BOX"
      verticalRulerPreferenceKey="atxUnfiredInGutter" verticalRulerPreferenceValue="true"
      overviewRulerPreferenceKey="atxUnfiredInOverview" overviewRulerPreferenceValue="true"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.reconcilers">
    <reconciler class="org.atx.dsl.ui.editor.Colours" contentType="org.atx.dsl.ui.spec"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.foldingReconcilers">
    <foldingReconciler class="org.atx.dsl.ui.editor.Folds" contentType="org.atx.dsl.ui.spec"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor class="org.atx.dsl.ui.editor.Assist" contentType="org.atx.dsl.ui.spec"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider class="org.atx.dsl.ui.editor.Hover" contentType="org.atx.dsl.ui.spec"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <matcher class="org.atx.dsl.ui.editor.Brackets" contentType="org.atx.dsl.ui.spec"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.quickAssistProcessors">
    <quickAssistProcessor class="org.atx.dsl.ui.editor.QuickAssist" contentType="org.atx.dsl.ui.spec"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.atx.dsl.ui.links" name="atx Declarations" class="org.atx.dsl.ui.editor.Links" targetId="org.eclipse.ui.DefaultTextEditor"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.internal.genericeditor.ExtensionBasedTextEditor" class="org.atx.dsl.ui.editor.OutlinePages">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>

  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="org.atx.dsl.ui.tester" namespace="org.atx.dsl.ui" properties="isSpec" type="org.eclipse.ui.IEditorInput" class="org.atx.dsl.ui.editor.SpecTester"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.atx.dsl.ui.inSpec">
      <with variable="activeEditorInput">
        <instanceof value="org.eclipse.ui.IEditorInput"/>
        <test property="org.atx.dsl.ui.isSpec"/>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.atx.dsl.ui.editing" name="Editing atx Specs" parentId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.atx.dsl.ui.commands" name="atx"/>
    <command id="org.atx.dsl.ui.rename" name="Rename" categoryId="org.atx.dsl.ui.commands" defaultHandler="org.atx.dsl.ui.editor.Commands"/>
    <command id="org.atx.dsl.ui.format" name="Format" categoryId="org.atx.dsl.ui.commands" defaultHandler="org.atx.dsl.ui.editor.Commands"/>
    <command id="org.atx.dsl.ui.comment" name="Toggle Comment" categoryId="org.atx.dsl.ui.commands" defaultHandler="org.atx.dsl.ui.editor.Commands"/>
    <command id="org.atx.dsl.ui.runOnFile" name="Run on File…" categoryId="org.atx.dsl.ui.commands" defaultHandler="org.atx.dsl.ui.views.RunOnFile"/>
    <command id="org.atx.dsl.ui.coverage" name="Toggle Coverage" categoryId="org.atx.dsl.ui.commands" defaultHandler="org.atx.dsl.ui.editor.Commands"/>
    <command id="org.atx.dsl.ui.compare" name="Compare Behaviour with Saved" categoryId="org.atx.dsl.ui.commands" defaultHandler="org.atx.dsl.ui.editor.Commands"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.eclipse.ui.genericeditor.findReferences" class="org.atx.dsl.ui.editor.Commands">
      <activeWhen><reference definitionId="org.atx.dsl.ui.inSpec"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.atx.dsl.ui.rename" sequence="M2+M3+R" contextId="org.atx.dsl.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.atx.dsl.ui.format" sequence="M1+M2+F" contextId="org.atx.dsl.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.atx.dsl.ui.comment" sequence="M1+/" contextId="org.atx.dsl.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:#TextEditorContext?after=additions">
      <command commandId="org.atx.dsl.ui.rename">
        <visibleWhen><reference definitionId="org.atx.dsl.ui.inSpec"/></visibleWhen>
      </command>
      <command commandId="org.atx.dsl.ui.format">
        <visibleWhen><reference definitionId="org.atx.dsl.ui.inSpec"/></visibleWhen>
      </command>
      <command commandId="org.atx.dsl.ui.comment">
        <visibleWhen><reference definitionId="org.atx.dsl.ui.inSpec"/></visibleWhen>
      </command>
      <command commandId="org.atx.dsl.ui.runOnFile">
        <visibleWhen><reference definitionId="org.atx.dsl.ui.inSpec"/></visibleWhen>
      </command>
      <command commandId="org.atx.dsl.ui.coverage">
        <visibleWhen><reference definitionId="org.atx.dsl.ui.inSpec"/></visibleWhen>
      </command>
      <command commandId="org.atx.dsl.ui.compare">
        <visibleWhen><reference definitionId="org.atx.dsl.ui.inSpec"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>

  <extension id="org.atx.dsl.ui.problem" name="atx Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.textmarker"/>
    <super type="org.eclipse.core.resources.problemmarker"/>
    <persistent value="true"/>
  </extension>
  <extension id="org.atx.dsl.ui.notGenerated" name="atx Generation Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <persistent value="true"/>
  </extension>
  <extension id="org.atx.dsl.ui.finding" name="atx Finding" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.textmarker"/>
    <super type="org.eclipse.core.resources.problemmarker"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.atx.dsl.ui.problem" class="org.atx.dsl.ui.editor.MarkerFixes"/>
  </extension>
  <extension id="org.atx.dsl.ui.nature" name="atx" point="org.eclipse.core.resources.natures">
    <runtime><run class="org.atx.dsl.ui.build.AtxNature"/></runtime>
    <builder id="org.atx.dsl.ui.builder"/>
  </extension>
  <extension id="org.atx.dsl.ui.builder" name="atx Builder" point="org.eclipse.core.resources.builders">
    <builder hasNature="true"><run class="org.atx.dsl.ui.build.AtxBuilder"/></builder>
  </extension>
  <extension point="org.eclipse.ui.propertyPages">
    <page id="org.atx.dsl.ui.settings" name="atx" class="org.atx.dsl.ui.build.SettingsPage">
      <enabledWhen>
        <adapt type="org.eclipse.core.resources.IProject">
          <test property="org.eclipse.core.resources.open"/>
        </adapt>
      </enabledWhen>
    </page>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.atx.dsl.ui.wizards" name="atx"/>
    <wizard id="org.atx.dsl.ui.newSpec" name="atx Spec" icon="icons/spec.png" category="org.atx.dsl.ui.wizards" class="org.atx.dsl.ui.build.NewSpecWizard"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.atx.dsl.ui.views" name="atx"/>
    <view id="org.atx.dsl.ui.playground" name="atx Playground" icon="icons/spec.png" category="org.atx.dsl.ui.views" class="org.atx.dsl.ui.views.PlaygroundView"/>
    <view id="org.atx.dsl.ui.results" name="atx Results" icon="icons/spec.png" category="org.atx.dsl.ui.views" class="org.atx.dsl.ui.views.ResultsView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="*">
      <view id="org.atx.dsl.ui.playground" relative="org.eclipse.ui.editorss" relationship="right" ratio="0.5" visible="false"/>
      <viewShortcut id="org.atx.dsl.ui.playground"/>
      <newWizardShortcut id="org.atx.dsl.ui.newSpec"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.atx.dsl.ui.tests" label="atx Tests" modes="run" class="org.atx.dsl.ui.views.RunTests">
      <contextualLaunch>
        <enablement>
          <with variable="selection">
            <count value="1"/>
            <iterate>
              <adapt type="org.eclipse.core.resources.IResource">
                <test property="org.eclipse.core.resources.extension" value="atx"/>
              </adapt>
            </iterate>
          </with>
        </enablement>
      </contextualLaunch>
    </shortcut>
  </extension>
</plugin>
