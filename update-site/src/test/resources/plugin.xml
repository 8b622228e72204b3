<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="org.atx.driver.product" point="org.eclipse.core.runtime.products">
    <product application="org.eclipse.ui.ide.workbench" name="Eclipse">
      <property name="appName" value="Eclipse"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.atx.site.driver.Tour"/>
  </extension>
</plugin>
