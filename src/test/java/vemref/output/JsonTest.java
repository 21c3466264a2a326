package vemref.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import vemref.Checks;

@Checks("I2")
class JsonTest {
    @Test
    void realsAreStringsAndCountsAreNumbers() {
        var fields = new LinkedHashMap<String, Object>();
        fields.put("values", Arrays.asList(BigDecimal.ZERO, new BigDecimal("2.50"), 1e-9, 3, 4L, true, null));
        fields.put("rows", List.of(List.of(1), Map.of("name", "a\"\\\n")));
        fields.put("none", List.of());
        assertThat(Json.of(fields)).isEqualTo("""
                {
                  "values": ["0", "2.50", "1e-9", 3, 4, true, null],
                  "rows": [
                    [1],
                    {
                      "name": "a\\"\\\\\\n"
                    }
                  ],
                  "none": []
                }""");
    }

    @Test
    void anUnknownKindIsAFaultOfTheCaller() {
        assertThatIllegalArgumentException().isThrownBy(() -> Json.of(new int[0]));
    }
}
