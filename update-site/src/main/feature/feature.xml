<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.atx.feature" label="atx" version="@version@" provider-name="atx">
  <description>An editor, a builder and a playground for abstract transducers.</description>
  <copyright>
    atx is under the Apache License 2.0. The plug-in embeds other libraries unchanged, under their own
    licences. Among them are Xtext, EMF, ELK and LSP4J (EPL 2.0), Guava, Guice and Gson (Apache 2.0),
    ANTLR and ASM (BSD), ICU4J (Unicode licence), and SMTInterpol (LGPL 3).
  </copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">%license</license>
  <plugin id="org.atx.dsl.ui" version="@version@"/>
</feature>
