<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.atx.feature" label="atx" version="@version@" provider-name="atx">
  <description>An editor, a builder and a playground for abstract transducers.</description>
  <copyright>
    atx is under the Apache License 2.0. The plug-in embeds other libraries unchanged, under their own
    licences. The folder "licenses" of this feature lists them, and has their notices.
  </copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">%license</license>
  <plugin id="org.atx.dsl.ui" version="@version@"/>
</feature>
