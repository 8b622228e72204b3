<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.atx.feature" version="0.0.0">
    <category name="atx"/>
  </feature>
  <category-def name="atx" label="atx">
    <description>Tools for abstract transducers.</description>
  </category-def>
</site>
