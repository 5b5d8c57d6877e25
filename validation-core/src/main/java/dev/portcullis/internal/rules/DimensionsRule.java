package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.file.ImageSize;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.spi.Upload;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The rule {@code dimensions}: bounds on the pixels that an image's header claims. No pixel is decoded. */
final class DimensionsRule {
    private static final List<String> OPTIONS = List.of(
            "width", "height", "min_width", "max_width", "min_height", "max_height", "ratio", "min_ratio", "max_ratio");

    private DimensionsRule() {}

    static Constraint define(Site site) {
        Map<String, Object> params = new LinkedHashMap<>();
        Map<String, Double> bounds = new HashMap<>();
        for (String argument : site.some()) {
            String[] parts = argument.split("\\s*=\\s*", 2);
            String option = parts[0];
            if (!OPTIONS.contains(option) || parts.length < 2) {
                String remedy = "Write options such as min_width=100 or ratio=3/2.";
                throw site.mistake(
                        "has no option \"" + argument + "\"",
                        parts.length < 2 ? remedy : Spelling.didYouMean(option, OPTIONS, remedy));
            }
            boolean ratio = option.endsWith("ratio");
            double bound = ratio ? ratio(site, parts[1]) : pixels(site, parts[1]);
            bounds.put(option, bound);
            params.put(option, ratio ? parts[1] : (Object) (int) bound);
        }
        Range width = Range.of(site, "width", bounds);
        Range height = Range.of(site, "height", bounds);
        Range ratio = Range.of(site, "ratio", bounds);
        Predicate<Upload> drawing = FileRules.allowedDrawings(site);
        params.put("values", site.all());
        return FileRules.file(site, file -> {
                    ImageSize size = ImageSize.of(file);
                    if (size == null) {
                        return drawing.test(file);
                    }
                    double wide = (double) size.width();
                    double high = (double) size.height();
                    // Laravel's tolerance: about what rounding to whole pixels does to a ratio.
                    double tolerance = 1 / (Math.max((wide + high) / 2, high) + 1);
                    return width.has(wide, 0) && height.has(high, 0) && ratio.has(wide / high, tolerance);
                })
                .saying(new Complaint("dimensions", "dimensions", Collections.unmodifiableMap(params), null));
    }

    private static int pixels(Site site, String text) {
        if (!text.matches("[0-9]{1,9}")) {
            throw site.mistake("needs a number of pixels where it has \"" + text + "\"", "Write one such as 100.");
        }
        return Integer.parseInt(text);
    }

    private static double ratio(Site site, String text) {
        String[] parts = text.split("/", 2);
        BigDecimal wide = site.numberOrNull(parts[0]);
        BigDecimal high = parts.length == 1 ? BigDecimal.ONE : site.numberOrNull(parts[1]);
        if (wide == null || high == null || wide.signum() <= 0 || high.signum() <= 0) {
            throw site.mistake("needs a ratio where it has \"" + text + "\"", "Write one such as 3/2 or 1.5.");
        }
        return wide.doubleValue() / high.doubleValue();
    }

    private record Range(double least, double most) {
        static Range of(Site site, String measure, Map<String, Double> bounds) {
            double least = Math.max(bounds.getOrDefault("min_" + measure, 0.0), bounds.getOrDefault(measure, 0.0));
            double most = Math.min(
                    bounds.getOrDefault("max_" + measure, Double.MAX_VALUE),
                    bounds.getOrDefault(measure, Double.MAX_VALUE));
            if (least > most) {
                throw site.mistake("allows no " + measure, "Make the lower bound smaller than the upper one.");
            }
            return new Range(least, most);
        }

        boolean has(double value, double tolerance) {
            return value >= least - tolerance && value <= most + tolerance;
        }
    }
}
