<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="org.vtcalc.calc"/>
  <version value="{{version}}"/>
  <display-name>
    {{names}}
  </display-name>
</description>
