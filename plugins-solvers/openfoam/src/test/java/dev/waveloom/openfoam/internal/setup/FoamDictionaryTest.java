package dev.waveloom.openfoam.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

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
}
