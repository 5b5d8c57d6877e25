package dev.portcullis.sample;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProductImportTest extends RunningShop {

    private Reply importing(String lines) {
        return importing(lines, UTF_8);
    }

    private Reply importing(String lines, Charset charset) {
        return shop.with("Content-Type", "application/x-ndjson")
                .post("/products/import", lines.replace('\'', '"').getBytes(charset))
                .hasStatus(200);
    }

    @Test
    void storesTheValidLinesAndCountsTheOthersByFieldAndRule() {
        importing("""
                {'sku':'IMP-0001','name':' Strainer ','price':4.5,'colour':'steel'}
                {'sku':'strainer','name':'Strainer','price':4.5}
                {'sku':'IMP-0002','name':'Tin','price':0}
                {'sku':'tin','name':'Tin','price':3}
                """).hasBody("""
                {'records':4,'invalid':3,'truncated':false,'counts':[
                  {'field':'sku','code':'regex','count':2,'positions':[1,3]},
                  {'field':'price','code':'between','count':1,'positions':[2]}]}""");

        assertThat(shop.get("/products?limit=100").text())
                .contains("{\"sku\":\"IMP-0001\",\"name\":\"Strainer\",\"price\":4.50}")
                .doesNotContain("IMP-0002");
    }

    @Test
    void aLineThatIsNoObjectIsCountedAndTheNextIsStillRead() {
        importing("{'sku':\n[1]\nnull\n{'name':'" + "x".repeat(100_000)
                        + "'}\n{'sku':'IMP-0003','name':'Tray','price':9}")
                .hasBody("""
                {'records':5,'invalid':4,'truncated':false,'counts':[
                  {'field':'','code':'map','count':4,'positions':[0,1,2,3]}]}""");

        assertThat(shop.get("/products?limit=100").text()).contains("IMP-0003");
    }

    @Test
    void aLineInAnotherCharsetIsCountedAndNotStoredGarbled() {
        Reply report = importing("{'sku':'IMP-0006','name':'Théière','price':30}", ISO_8859_1);

        assertThat(report.json().get("invalid").asInt()).isOne();
        assertThat(shop.get("/products?limit=100").text()).doesNotContain("IMP-0006");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAFileSavedOnWindows(String charset) {
        importing(
                        "\uFEFF{'sku':'IMP-0004','name':'Théière','price':30}\r\n\r\n{'sku':'IMP-0005','name':'Cosy','price':7}\r\n",
                        Charset.forName(charset))
                .hasBody("{'records':2,'invalid':0,'truncated':false,'counts':[]}");

        assertThat(shop.get("/products?limit=100").text()).contains("Théière");
    }
}
