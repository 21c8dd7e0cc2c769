<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="3.0" modelName="model" instantiationToken="none">
  <ModelExchange modelIdentifier="model"/>
  <CoSimulation modelIdentifier="model" canGetAndSetFMUState="true" canSerializeFMUState="true"
                canHandleVariableCommunicationStepSize="true"/>
  <UnitDefinitions>
    <Unit name="m"><BaseUnit m="1"/></Unit>
    <Unit name="K"><BaseUnit K="1"/></Unit>
    <Unit name="degC"><BaseUnit K="1" offset="273.15"/></Unit>
  </UnitDefinitions>
  <TypeDefinitions>
    <Float64Type name="Temperature" unit="K"/>
  </TypeDefinitions>
  <ModelVariables>
    <Float64 name="ball.h" valueReference="0" causality="output" unit="m" initial="exact" start="1"/>
    <Float64 name="ball.v" valueReference="1" initial="exact" start="0"/>
    <Float64 name="s" valueReference="2" causality="output" initial="exact" start="1"/>
    <Float64 name="q" valueReference="3" causality="output" initial="exact" start="0"/>
    <Float64 name="gain" valueReference="4" causality="parameter" variability="fixed" start="2"/>
    <Float64 name="period" valueReference="5" causality="parameter" variability="fixed" start="1e9"/>
    <Float64 name="u" valueReference="6" causality="input" declaredType="Temperature" start="0 0 0"><Dimension start="3"/></Float64>
    <Float64 name="y" valueReference="9" causality="output" unit="degC"><Dimension start="3"/></Float64>
    <Int32 name="fault" valueReference="20" causality="parameter" variability="fixed" start="0"/>
    <Int32 name="count" valueReference="21" causality="input" start="0"/>
    <Int32 name="next" valueReference="22" causality="output"/>
    <Int32 name="ticks" valueReference="23" causality="output"/>
    <Boolean name="enabled" valueReference="30" causality="input" start="false"/>
  </ModelVariables>
  <ModelStructure>
    <Output valueReference="9" dependencies="6"/>
    <EventIndicator valueReference="0"/>
  </ModelStructure>
</fmiModelDescription>
