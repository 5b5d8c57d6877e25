package dev.portcullis.spring.webflux;

import dev.portcullis.spi.HostResolver;
import dev.portcullis.spi.Lookups;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import reactor.core.scheduler.Schedulers;

/** A store in which only "taken" exists, and a name server that knows only example.com. Both note who asks. */
public final class WatchedLookups implements Lookups, HostResolver {

    /** One entry a question: whether it came from a thread that must not wait. */
    public final List<Boolean> onEventLoop = new CopyOnWriteArrayList<>();

    @Override
    public Column column(String table, String column, String idColumn) {
        return queries -> {
            note();
            BitSet found = new BitSet();
            for (int i = 0; i < queries.size(); i++) {
                if (queries.get(i).value().equals("down")) {
                    throw new IllegalStateException("The database is down.");
                }
                found.set(i, queries.get(i).value().equals("taken"));
            }
            return found;
        };
    }

    @Override
    public boolean hasAddress(String host) {
        note();
        return host.equals("example.com");
    }

    @Override
    public boolean acceptsMail(String domain) {
        return hasAddress(domain);
    }

    void note() {
        onEventLoop.add(Schedulers.isInNonBlockingThread());
    }
}
