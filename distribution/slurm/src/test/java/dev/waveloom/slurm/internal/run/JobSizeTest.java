package dev.waveloom.slurm.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.input.internal.Origin;
import dev.waveloom.input.internal.TomlReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobSizeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            resources = {tasks = 256, nodes = 2}       | resources = {nodes = 1}  | -                   | --nodes=3 --ntasks-per-node=128
            resources = {tasks = 256}                  | resources = {tasks = 8}  | -                   | --ntasks=264
            resources = {tasks = 4, nodes = 1}         | resources = {nodes = 1}  | --nodes=1           | --ntasks=5
            resources = {tasks = 4, nodes = 1}         | resources = {nodes = 1}  | --ntasks=9          | ``
            resources = {nodes = 2, cpus-per-task = 4} | resources = {tasks = 6}  | -                   | --cpus-per-task=4 --nodes=3 --ntasks-per-node=2
            command = ['mpirun', '-np', '3', './a']    | command = ['./b', '-n9'] | -                   | --ntasks=3
            command = ['./a']                          | command = ['./b']        | -                   | ``
            """)
    void theJobHoldsAllSolvers(String first, String second, String given, String expected) {
        assertThat(options(first, second, given, 1)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            resources = {tasks = 3}                    | resources = {tasks = 1} | --ntasks=6
            resources = {tasks = 3, cpus-per-task = 2} | resources = {tasks = 1} | --cpus-per-task=2 --ntasks=4
            resources = {tasks = 3}                    | command = ['./b']       | --ntasks=3
            """)
    void solversThatMayShareANodeGetWholeCores(String first, String second, String expected) {
        assertThat(options(first, second, "-", 2)).isEqualTo(expected);
    }

    private static String options(String first, String second, String given, int cpusPerCore) {
        Map<String, Object> solvers = new HashMap<>();
        for (String table : List.of(first, second)) {
            solvers.put(
                    table,
                    TomlReader.parse("type = 'process'\n" + table, Origin.of("case"))
                            .plain());
        }

        return String.join(" ", JobSize.options(solvers, List.of(given), cpusPerCore));
    }
}
