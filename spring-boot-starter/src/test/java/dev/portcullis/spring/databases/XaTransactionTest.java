package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.arjuna.ats.arjuna.common.ObjectStoreEnvironmentBean;
import com.arjuna.ats.arjuna.common.arjPropertyManager;
import com.arjuna.ats.internal.arjuna.objectstore.VolatileStore;
import com.arjuna.ats.jta.TransactionManager;
import com.arjuna.ats.jta.common.jtaPropertyManager;
import com.arjuna.common.internal.util.propertyservice.BeanPopulator;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.autoconfigure.PortcullisLookupsAutoConfiguration;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.narayana.NarayanaTransactionIntegration;
import java.sql.SQLException;
import javax.sql.DataSource;
import javax.sql.XAConnection;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.postgresql.xa.PGXADataSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.jta.JtaTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** In an XA transaction, PostgreSQL's driver reports auto-commit and refuses JDBC's savepoints. */
@Tag(Servers.TAG)
class XaTransactionTest {
    private String url;
    private JdbcTemplate outside;

    private static final class Branch implements Xid {
        @Override
        public int getFormatId() {
            return 1;
        }

        @Override
        public byte[] getGlobalTransactionId() {
            return new byte[] {1};
        }

        @Override
        public byte[] getBranchQualifier() {
            return new byte[] {2};
        }
    }

    @BeforeEach
    void createTable() {
        url = Servers.postgres("UTF8").jdbc();
        outside = new JdbcTemplate(new DriverManagerDataSource(url));
        outside.execute("CREATE TABLE hosts (address INET)");
    }

    @Test
    void badValueSparesATransactionThatCommitsInTwoPhases() throws Exception {
        PGXADataSource source = new PGXADataSource();
        source.setUrl(url);
        XAConnection connection = source.getXAConnection();
        try {
            DataSource handle = new SingleConnectionDataSource(connection.getConnection(), true);
            XAResource resource = connection.getXAResource();
            Xid branch = new Branch();
            resource.start(branch, XAResource.TMNOFLAGS);
            writeAroundBadLookups(handle);
            resource.end(branch, XAResource.TMSUCCESS);
            resource.prepare(branch);
            resource.commit(branch, false);
        } finally {
            connection.close();
        }

        assertBothWritesLast();
    }

    @Test
    void badValueSparesATransactionOfNarayana() throws SQLException {
        arjPropertyManager.getCoordinatorEnvironmentBean().setTransactionStatusManagerEnable(false);
        BeanPopulator.getDefaultInstance(ObjectStoreEnvironmentBean.class)
                .setObjectStoreType(VolatileStore.class.getName());
        var manager = TransactionManager.transactionManager();
        var registry = jtaPropertyManager.getJTAEnvironmentBean().getTransactionSynchronizationRegistry();
        try (AgroalDataSource pool = AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                .connectionPoolConfiguration(settings -> settings.maxSize(1)
                        .transactionIntegration(new NarayanaTransactionIntegration(manager, registry))
                        .connectionFactoryConfiguration(factory -> factory.connectionProviderClass(PGXADataSource.class)
                                .jdbcUrl(url))))) {
            new TransactionTemplate(new JtaTransactionManager(manager))
                    .executeWithoutResult(status -> writeAroundBadLookups(pool));
        }

        assertBothWritesLast();
    }

    private void writeAroundBadLookups(DataSource database) {
        // The wrapper keeps the context from closing the DataSource when it ends.
        DataSource lent = new DelegatingDataSource(database);
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(PortcullisLookupsAutoConfiguration.class))
                .withBean(DataSource.class, () -> lent)
                .run(context -> {
                    Lookups lookups = context.getBean(Lookups.class);
                    JdbcTemplate inside = new JdbcTemplate(lent);
                    inside.execute("INSERT INTO hosts VALUES ('::1')");
                    assertThatIllegalArgumentException().isThrownBy(() -> lookups.column("nowhere", "id", null));
                    assertThat(found(lookups.column("HOSTS", "address", null), "nonsense", "::1"))
                            .containsExactly(1);
                    inside.execute("INSERT INTO hosts VALUES ('::2')");
                    assertThat(outside.queryForList("SELECT * FROM hosts")).isEmpty();
                });
    }

    private void assertBothWritesLast() {
        assertThat(outside.queryForList("SELECT host(address) FROM hosts", String.class))
                .containsExactly("::1", "::2");
    }
}
