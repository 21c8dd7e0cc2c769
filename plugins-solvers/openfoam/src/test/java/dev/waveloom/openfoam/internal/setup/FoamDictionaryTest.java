package dev.waveloom.openfoam.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.fuzzing.internal.Fuzz;
import dev.waveloom.fuzzing.internal.Mutations;
import dev.waveloom.fuzzing.internal.Parsing;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoamDictionaryTest {
    @Test
    void readsLiteralEntriesPastCommentsStringsAndCode() {
        FoamDictionary file = FoamDictionary.parse("""
                /* application a; */ application icoFoam; // application b;
                #include "settings"
                name "x; // y";
                code #{ if (a) { b; } #};
                values nonuniform List<scalar> 2(1 2);
                wall { type slip; }
                wall { type noSlip; }\r
                deltaT 1e-3;
                """);
        assertThat(file.value("application")).contains("icoFoam");
        assertThat(file.value("name")).contains("x; // y");
        assertThat(file.child("wall").finalValue("type")).contains("noSlip");
        assertThat(file.number("deltaT")).contains(1e-3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wall { type $kind; }",
                "wall { type slip; $other; }",
                "wall { type slip; }\n#include \"more\"\n",
                "wall { type slip; } wall { type ${kind}; }"
            })
    void whatOpenfoamMayExpandIsUnknown(String text) {
        assertThat(FoamDictionary.parse(text).child("wall").finalValue("type")).isEmpty();
    }

    @Property(seed = "1", tries = 200)
    void anEntryIsFoundWhateverFollowsIt(
            @ForAll @Chars({'{', '}', ';', '"', '/', '*', '#', '$', '\\', ' ', '\n', 'x'}) String rest) {
        assertThat(FoamDictionary.parse("application icoFoam;\n" + rest).value("application"))
                .contains("icoFoam");
    }

    @Fuzz
    void aDamagedFileIsReadAsFarAsItGoes(@ForAll long seed) {
        String text = Mutations.ofText("""
                FoamFile { version 2.0; format ascii; } /* a
                field */
                #include "settings"
                internalField nonuniform List<scalar> 2(1 2e-3); // K
                code #{ if (a) { b; } #};
                boundaryField { "(in|out)let" { type ${kind}; $other; } wall { type slip; name "a \\" b"; } }
                deltaT 1e-3;
                """, seed);

        assertThat(Parsing.tryDamaged(() -> {
                    FoamDictionary file = FoamDictionary.parse(text);
                    file.number("deltaT");
                    file.child("boundaryField").child("wall").finalValue("type");
                }))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/* ", "#{ ", "\\\"", "${", "$a;", "a/", "a{"})
    void aLongRunOfOneTokenIsReadInOnePass(String token) {
        String text = "application icoFoam; " + token.repeat(1_000_000) + "\n#end";

        Parsing.refusalOf(() ->
                assertThat(FoamDictionary.parse(text).value("application")).contains("icoFoam"));
    }

    @Test
    void pastTheLimitOfDepthNoEntryIsFinal() {
        assertThat(FoamDictionary.parse("type slip; " + "a {".repeat(100)).finalValue("type"))
                .contains("slip");
        assertThat(FoamDictionary.parse("type slip; " + "a {".repeat(101)).finalValue("type"))
                .isEmpty();
    }
}
