package dev.waveloom.fmu.internal.description;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.api.SetupException;
import dev.waveloom.fuzzing.internal.Fuzz;
import dev.waveloom.fuzzing.internal.Mutations;
import dev.waveloom.fuzzing.internal.Parsing;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;

class DescriptionReaderTest {
    private static final String VERSION_2 = """
            <fmiModelDescription fmiVersion="2.0" guid="x" numberOfEventIndicators="1">
            <CoSimulation modelIdentifier="m" canGetAndSetFMUstate="true"/>
            <UnitDefinitions><Unit name="bar">
            <BaseUnit kg="1" m="-1" s="-2" factor="1e5" offset="0"/>
            </Unit></UnitDefinitions>
            <TypeDefinitions><SimpleType name="P"><Real unit="bar" relativeQuantity="true"/></SimpleType></TypeDefinitions>
            <ModelVariables>
            <ScalarVariable name="u[1]" valueReference="1" causality="input"><Real declaredType="P" start="0"/></ScalarVariable>
            <ScalarVariable name="u[2]" valueReference="2" causality="output"><Integer/></ScalarVariable>
            </ModelVariables>
            <ModelStructure>
            <Outputs><Unknown index="2" dependencies="1"/></Outputs>
            <Derivatives><Unknown index="1"/></Derivatives>
            </ModelStructure>
            </fmiModelDescription>
            """;
    private static final String VERSION_3 = """
            <fmiModelDescription fmiVersion="3.0" instantiationToken="x">
            <ModelExchange modelIdentifier="m"/>
            <TypeDefinitions><Float64Type name="T" unit="K"/></TypeDefinitions>
            <ModelVariables>
            <UInt64 name="n" valueReference="1" causality="structuralParameter" start="2"/>
            <Float64 name="u" valueReference="2" causality="input" declaredType="T" start="0 0">
            <Dimension valueReference="1"/>
            <Dimension start="3"/>
            <Alias name="v"/>
            </Float64>
            <String name="s" valueReference="3" causality="parameter"><Start value="a"/></String>
            </ModelVariables>
            <ModelStructure>
            <Output valueReference="3" dependencies="2"/>
            <EventIndicator valueReference="2"/>
            </ModelStructure>
            </fmiModelDescription>
            """;

    @Fuzz
    void aDamagedDescriptionIsReadOrRefused(@ForAll long seed, @ForAll boolean third) {
        String xml = Mutations.ofText(third ? VERSION_3 : VERSION_2, seed);

        Parsing.tryDamaged(
                        () -> {
                            ModelDescription model = read(xml);
                            model.find("u", Map.of());
                            model.variables().keySet().forEach(name -> model.find(name, Map.of()));
                        },
                        IllegalArgumentException.class,
                        SetupException.class)
                .ifPresent(message -> assertThat(message).containsAnyOf("modelDescription.xml, line ", "of the array"));
    }

    @Test
    void refusesADescriptionPastEachLimit() throws IOException {
        assertThat(read(VERSION_3).find("v", Map.of()).get(0).size()).isEqualTo(6);

        assertThatThrownBy(() ->
                        read(VERSION_3.replace("\"3\"/>", "\"5000001\"/>")).find("v", Map.of()))
                .hasMessageContaining("up to 10000000 values");
        assertThatThrownBy(() -> read(VERSION_2.replace("<ModelVariables>", "<a>".repeat(1_000_000))))
                .hasMessageContaining("deeper than the limit of 100");
        assertThatThrownBy(() -> read(VERSION_2.replace("Indicators=\"1", "Indicators=\"10000001")))
                .hasMessageContaining("above the limit");
    }

    private static ModelDescription read(String xml) throws IOException {
        return DescriptionReader.read(new ByteArrayInputStream(xml.getBytes(UTF_8)));
    }
}
