package dev.portcullis.benchmark;

import java.util.function.Consumer;

/** The checks as ifs and loops, with constant messages and no paths: the floor for any library. */
final class HandWritten {
    private HandWritten() {}

    static boolean signup(Object data, Consumer<String> messages) {
        Model.Signup signup = (Model.Signup) data;
        String name = signup.username();
        String role = signup.role();
        boolean valid = holds(isFilled(name) && name.length() >= 3 && name.length() <= 32, "bad username", messages);
        valid &= holds(isEmail(signup.email()), "bad email", messages);
        valid &= holds(signup.age() >= 18 && signup.age() <= 120, "bad age", messages);
        valid &= holds("user".equals(role) || "editor".equals(role) || "admin".equals(role), "bad role", messages);
        return valid;
    }

    static boolean order(Object data, Consumer<String> messages) {
        Model.Order order = (Model.Order) data;
        boolean valid = holds(isUuid(order.id()), "bad id", messages);
        valid &= holds(isFilled(order.customer().name()), "bad name", messages);
        valid &= holds(isEmail(order.customer().email()), "bad email", messages);
        valid &= holds(!order.items().isEmpty(), "no items", messages);
        for (Model.Item item : order.items()) {
            valid &= holds(isSku(item.sku()), "bad sku", messages);
            valid &= holds(item.quantity() >= 1 && item.quantity() <= 999, "bad quantity", messages);
            valid &= holds(item.price() != null && item.price().signum() >= 0, "bad price", messages);
        }
        return valid;
    }

    private static boolean holds(boolean condition, String message, Consumer<String> messages) {
        if (!condition) {
            messages.accept(message);
        }
        return condition;
    }

    private static boolean isFilled(String text) {
        return text != null && !text.isBlank();
    }

    private static boolean isEmail(String text) {
        int at = text == null ? -1 : text.indexOf('@');
        return at > 0 && at < text.length() - 1 && text.indexOf('@', at + 1) < 0 && text.indexOf(' ') < 0;
    }

    private static boolean isSku(String text) {
        return text != null
                && text.length() == 8
                && spans(text, 0, 3, 'A', 'Z')
                && text.charAt(3) == '-'
                && spans(text, 4, 8, '0', '9');
    }

    private static boolean spans(String text, int from, int to, char low, char high) {
        for (int i = from; i < to; i++) {
            if (text.charAt(i) < low || text.charAt(i) > high) {
                return false;
            }
        }
        return true;
    }

    private static boolean isUuid(String text) {
        boolean valid = text != null && text.length() == 36;
        for (int i = 0; valid && i < 36; i++) {
            valid = i == 8 || i == 13 || i == 18 || i == 23
                    ? text.charAt(i) == '-'
                    : Character.digit(text.charAt(i), 16) >= 0;
        }
        return valid;
    }
}
