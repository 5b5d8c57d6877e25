package dev.portcullis.spring.objects;

import static dev.portcullis.spring.objects.Calls.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.Check;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

@SpringJUnitConfig
class EntitiesTest {
    @MappedSuperclass
    public static class Named {
        @Id
        long id;

        @Rules("required|trim|max:6")
        private String name;

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }
    }

    @Embeddable
    public static class Ground {
        @Rules("trim")
        String city;
    }

    @Entity(name = "Team")
    public static class Team extends Named {
        int visits;

        @Rules("max:4")
        private @Nullable String code;

        Ground ground = new Ground();

        @OneToMany(mappedBy = "team", cascade = CascadeType.ALL, orphanRemoval = true)
        @Rules("required")
        List<Player> players = new ArrayList<>();

        @ElementCollection
        Set<@Rules("trim") String> tags = new HashSet<>();

        @ElementCollection
        Map<String, @Rules("trim") String> links = new HashMap<>();

        public List<Player> getPlayers() {
            return List.copyOf(players);
        }

        public int getSize() {
            return players.size();
        }

        public void visit() {
            visits++;
        }
    }

    @Entity(name = "Player")
    public static class Player extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        @Rules("required")
        Team team;
    }

    @Entity(name = "Captain")
    public static class Captain extends Player {
        @Rules("trim|max:3")
        String band;

        @ManyToOne(fetch = FetchType.LAZY)
        Team favourite;
    }

    record Transfer(@Rules("trim") String note, List<Team> teams, Optional<Team> from) {}

    static class Teams {
        @Validate
        @Transactional
        public Team touch(Team team) {
            team.visit();
            return team;
        }

        @ValidateTypes
        public Player sign(Player player) {
            return player;
        }

        @Validate
        public Transfer move(Transfer transfer) {
            return transfer;
        }

        @Validate("points=min:1")
        public void score(Team team, int points) {}

        @Validate("teams=distinct")
        public void pair(List<Team> teams) {}

        @Validate("team.code=exclude")
        public void publish(Team team) {}

        @Validate("player.name=upper")
        public void announce(Player player) {}

        @Validate("player.team.players.*.name=upper")
        public void announceAll(Player player) {}
    }

    static class Leagues {
        @Validate("team=tagged_new")
        public void promote(Team team) {}

        @Validate("teams.*=tagged_old")
        public void retire(Set<Team> teams) {}
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PortcullisAutoConfiguration.class)
    @EnableTransactionManagement
    @Import({Teams.class, Leagues.class})
    static class Application {
        @Bean
        LocalContainerEntityManagerFactoryBean entityManagerFactory() {
            var factory = new LocalContainerEntityManagerFactoryBean();
            factory.setDataSource(new DriverManagerDataSource("jdbc:h2:mem:entities;DB_CLOSE_DELAY=-1"));
            factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            factory.setManagedTypes(
                    PersistenceManagedTypes.of(Team.class.getName(), Player.class.getName(), Captain.class.getName()));
            factory.setJpaPropertyMap(Map.of(
                    "hibernate.hbm2ddl.auto", "create",
                    "hibernate.generate_statistics", true,
                    "jakarta.persistence.validation.mode", "none"));
            return factory;
        }

        @Bean
        Check taggedOld() {
            return Check.of(
                    Team.class,
                    team -> team.tags.contains("old") && team.getName().equals("Rovers"));
        }

        @Bean
        Check taggedNew(EntityManagerFactory factory) {
            EntityManager entities = SharedEntityManagerCreator.createSharedEntityManager(factory);
            return Check.of(Team.class, team -> {
                if (team.visits > 0) {
                    entities.flush();
                }
                return team.tags.contains("new");
            });
        }

        @Bean
        JpaTransactionManager transactionManager(EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }
    }

    @Autowired
    Teams teams;

    @Autowired
    Leagues leagues;

    @Autowired
    EntityManagerFactory factory;

    @Autowired
    JpaTransactionManager transactions;

    @BeforeEach
    void fill() {
        factory.getSchemaManager().truncate();
        inTransaction(entities -> {
            Team team = new Team();
            team.id = 1;
            team.setName(" Rovers ");
            team.code = "ROV";
            team.ground.city = " Leeds ";
            team.tags.add(" old ");
            team.links.put("home", " here ");
            Captain captain = new Captain();
            captain.id = 7;
            captain.setName(" Ann ");
            captain.band = " red ";
            captain.team = team;
            captain.favourite = team;
            team.players.add(captain);
            entities.persist(team);
        });
    }

    private void inTransaction(Consumer<EntityManager> work) {
        new TransactionTemplate(transactions)
                .executeWithoutResult(
                        status -> work.accept(SharedEntityManagerCreator.createSharedEntityManager(factory)));
    }

    private long statementsOf(Runnable work) {
        Statistics statistics = factory.unwrap(SessionFactory.class).getStatistics();
        long before = statistics.getPrepareStatementCount();
        work.run();
        return statistics.getPrepareStatementCount() - before;
    }

    @Test
    void methodGetsTheManagedEntitySoItsUpdateIsStored() {
        inTransaction(entities -> {
            Team team = entities.find(Team.class, 1);
            assertThat(statementsOf(() -> assertThat(teams.touch(team)).isSameAs(team)))
                    .isZero();
        });

        inTransaction(entities -> {
            Team stored = entities.find(Team.class, 1);
            assertThat(stored.visits).isEqualTo(1);
            assertThat(stored.getName()).isEqualTo("Rovers");
            assertThat(stored.tags).containsExactly(" old ");
        });
    }

    @Test
    void loadedCollectionsEmbeddablesAndSubclassesAreChangedInPlace() {
        inTransaction(entities -> {
            Team team = entities.find(Team.class, 1);
            List<Object> parts = List.of(team.players, team.tags, team.links, team.ground);
            parts.forEach(Hibernate::initialize);

            teams.touch(team);

            assertThat(List.of(team.players, team.tags, team.links, team.ground))
                    .zipSatisfy(parts, (after, before) -> assertThat(after).isSameAs(before));
        });

        inTransaction(entities -> {
            Team stored = entities.find(Team.class, 1);
            assertThat(stored.ground.city).isEqualTo("Leeds");
            assertThat(stored.tags).containsExactly("old");
            assertThat(stored.links).isEqualTo(Map.of("home", "here"));
            assertThat(stored.players.get(0).getName()).isEqualTo("Ann");
            assertThat(((Captain) stored.players.get(0)).band).isEqualTo("red");
        });
    }

    @Test
    void cycleMayBeEnteredFromEitherSide() {
        inTransaction(entities -> {
            Player player = entities.find(Player.class, 7);
            Team team = Hibernate.unproxy(player.team, Team.class);
            Hibernate.initialize(team.players);

            assertThat(teams.sign(player).getName()).isEqualTo("Ann");
            assertThat(team.getName()).isEqualTo("Rovers");
        });
    }

    @Test
    void largeCycleStaysWithinTheLimitOnNesting() {
        Team team = new Team();
        team.ground.city = "Leeds";
        team.setName(" Rovers ");
        for (int i = 0; i < 300; i++) {
            Captain captain = new Captain();
            captain.setName(" Annie ");
            captain.band = " red ";
            captain.team = team;
            captain.favourite = team;
            team.players.add(captain);
        }

        teams.sign(team.players.get(0));

        assertThat(team.players).extracting(Player::getName).containsOnly("Annie");
    }

    @Test
    void invalidCallChangesNothing() {
        inTransaction(entities -> {
            Team team = entities.find(Team.class, 1);
            Hibernate.initialize(team.tags);

            assertThat(violationsOf(() -> teams.score(team, 0))).containsExactly("points: min");

            assertThat(team.getName()).isEqualTo(" Rovers ");
            assertThat(statementsOf(entities::flush)).isZero();
        });
    }

    @Test
    void typedCheckSeesTheEntityAsTheMethodWill() {
        inTransaction(entities -> {
            Team team = entities.find(Team.class, 1);
            Hibernate.initialize(team.tags);

            leagues.retire(Set.of(team));

            assertThat(team.tags).containsExactly("old");
        });
    }

    @Test
    void failedTypedCheckChangesNothing() {
        inTransaction(entities -> {
            Team team = entities.find(Team.class, 1);
            Hibernate.initialize(team.tags);

            assertThat(violationsOf(() -> leagues.promote(team))).containsExactly("team: tagged_new");
            assertThat(statementsOf(entities::flush)).isZero();

            // Now the check flushes what it sees.
            team.visit();
            assertThat(violationsOf(() -> leagues.promote(team))).containsExactly("team: tagged_new");
        });

        inTransaction(entities -> {
            Team stored = entities.find(Team.class, 1);
            assertThat(stored.getName()).isEqualTo(" Rovers ");
            assertThat(stored.tags).containsExactly(" old ");
        });
    }

    @Test
    void transformOnOnePathHoldsThoughACycleLeadsBackToTheEntity() {
        for (Consumer<Player> call : List.<Consumer<Player>>of(teams::announce, teams::announceAll)) {
            Player player = new Player();
            player.setName(" Ann ");
            player.team = new Team();
            player.team.setName("Rovers");
            player.team.players.add(player);

            call.accept(player);

            assertThat(player.getName()).isEqualTo("ANN");
        }
    }

    @Test
    void entityInsideACopiedObjectStaysTheSame() {
        inTransaction(entities -> {
            Team proxy = entities.getReference(Team.class, 1);
            Hibernate.initialize(proxy);
            Transfer sent = new Transfer(" soon ", List.of(proxy), Optional.of(proxy));

            Transfer received = teams.move(sent);

            assertThat(received.note()).isEqualTo("soon");
            assertThat(received.teams()).isSameAs(sent.teams());
            assertThat(received.from().orElseThrow()).isSameAs(proxy);
            assertThat(proxy.getName()).isEqualTo("Rovers");
        });
    }

    @Test
    void detachedEntityIsCheckedWithoutItsLazyParts() {
        Player player = factory.callInTransaction(entities -> entities.find(Player.class, 7));
        Team team = factory.callInTransaction(entities -> entities.find(Team.class, 1));

        assertThat(teams.sign(player)).isSameAs(player);
        assertThat(teams.touch(team)).isSameAs(team);
        assertThat(player.getName()).isEqualTo("Ann");

        team.setName("Wanderers");
        assertThat(violationsOf(() -> teams.touch(team))).containsExactly("team.name: max");
    }

    @Test
    void proxyAsAnArgumentIsNotLoaded() {
        inTransaction(entities -> {
            Team one = entities.getReference(Team.class, 1);
            Team other = entities.getReference(Team.class, 2);

            assertThat(statementsOf(() -> {
                        teams.score(one, 1);
                        teams.pair(List.of(one, other));
                        assertThat(violationsOf(() -> teams.pair(List.of(one, one))))
                                .containsExactly("teams: distinct");
                    }))
                    .isZero();
        });
    }

    @Test
    void loadedProxyIsCheckedByItsEntitysPrivateFields() {
        inTransaction(entities -> {
            Team proxy = entities.getReference(Team.class, 1);
            Hibernate.unproxy(proxy, Team.class).code = "ROVERS";

            assertThat(violationsOf(() -> teams.touch(proxy))).containsExactly("team.code: max");
        });
    }

    @Test
    void exclusionErasesNothingAndIsReportedAtStartUp() {
        inTransaction(entities -> teams.publish(entities.find(Team.class, 1)));

        inTransaction(entities -> assertThat(entities.find(Team.class, 1).code).isEqualTo("ROV"));
        Calls.STRICT
                .withBean(Teams.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining("team.code")
                        .hasStackTraceContaining("This field is in a JPA entity"));
    }

    @Test
    void fastPathTellsLoadedFromUnloaded() {
        Validator validator =
                Schema.rules("name=max:3", "tags=required", "tags.*=max:3").compile();
        inTransaction(entities -> {
            Team proxy = entities.getReference(Team.class, 1);
            assertThat(statementsOf(() -> assertAlways(validator, proxy))).isZero();

            Hibernate.initialize(proxy);
            assertThat(statementsOf(() -> assertAlways(validator, proxy, "name: max")))
                    .isZero();

            Hibernate.initialize(Hibernate.unproxy(proxy, Team.class).tags);
            assertAlways(validator, proxy, "name: max", "tags.0: max");
        });
    }

    private static void assertAlways(Validator validator, Object value, String... violations) {
        for (int i = 0; i < Calls.UNTIL_HOT; i++) {
            assertThat(validator.validate(value).violations().stream().map(Violation::toString))
                    .containsExactly(violations);
        }
    }
}
