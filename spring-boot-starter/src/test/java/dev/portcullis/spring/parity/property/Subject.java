package dev.portcullis.spring.parity.property;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** A generated body type with its rules and mapper settings: what one controller is generated for. */
record Subject(int number, ValueSpec root, Set<MapperSetting> settings, Set<Feature> features, long bodySeed) {

    /** The value of the parameter {@code mode} in every request. */
    static final String MODE = "live";

    /** The handlers of a subject. They take the same type. */
    enum Handler {
        /** Has no {@code @Validate}. */
        PLAIN,
        /** Has only rules that judge. */
        CHECKING,
        /** Also has exclusions that read a parameter and never fire. */
        IDLY_EXCLUDING,
        /** Has the rules that judge, and transforms, defaults and exclusions that do fire. */
        CHANGING
    }

    /** Subject n has feature n and setting n, counted round, so that a small run has them all. */
    static List<Subject> draw(long seed, int count) {
        Dice seeds = new Dice(seed);
        return IntStream.range(0, count)
                .mapToObj(number -> drawOne(number, new Dice(seeds.nextSeed())))
                .toList();
    }

    private static Subject drawOne(int number, Dice dice) {
        Feature[] all = Feature.values();
        Feature wanted = all[number % all.length];
        while (true) {
            Set<Feature> features = EnumSet.noneOf(Feature.class);
            ValueSpec root = new TypeGenerator(dice, features).root();
            // A mapper is chosen by the body's class, so all lists share Boot's.
            Set<MapperSetting> settings =
                    features.contains(Feature.ROOT_LIST) ? Set.of() : drawSettings(number, root, dice);
            new RuleGenerator(dice, features, settings).addRules(root);
            if (features.contains(wanted) && root.tree().count() <= 24) {
                return new Subject(number, root, settings, features, dice.nextSeed());
            }
        }
    }

    private static Set<MapperSetting> drawSettings(int number, ValueSpec root, Dice dice) {
        MapperSetting[] all = MapperSetting.values();
        Set<MapperSetting> settings = EnumSet.of(all[number % all.length]);
        Arrays.stream(all).filter(setting -> dice.percent(15)).forEach(settings::add);
        if (root.tree().anyMatch(place -> place.type == Scalar.INT) && dice.percent(40)) {
            settings.add(MapperSetting.FAIL_ON_NULL_FOR_PRIMITIVES_OFF);
        }
        return settings;
    }

    String className() {
        return "Subject" + number;
    }

    /** Changes that are written in the type would apply to every validated handler, so then there is only one. */
    List<Handler> handlers() {
        return features.contains(Feature.CHANGES_IN_TYPE)
                ? List.of(Handler.PLAIN, Handler.CHANGING)
                : List.of(Handler.values());
    }

    String path(Handler handler) {
        return "/" + number + "/" + handler.name().toLowerCase(Locale.ROOT);
    }

    /** The lines of a handler's {@code @Validate}. */
    List<String> pathRules(Handler handler) {
        List<String> lines = new ArrayList<>();
        for (ValueSpec value : root.tree().toList()) {
            List<String> rules = new ArrayList<>();
            if (handler == Handler.IDLY_EXCLUDING && value.idleExclusion != null) {
                rules.add(value.idleExclusion);
            }
            if (handler == Handler.CHANGING && value.changesOn == ValueSpec.Placement.PATH) {
                rules.addAll(value.changes());
            }
            if (value.checksOn == ValueSpec.Placement.PATH) {
                rules.addAll(value.checks());
            }
            if (!rules.isEmpty()) {
                lines.add(value.path + "=" + String.join("|", rules));
            }
        }
        return lines;
    }
}
